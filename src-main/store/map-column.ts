import type { CollisionPoint } from '../../src-shared/model/result'

/**
 * A profile of ν on the map's fixed heights, stored beside each result so that a map unpacks no
 * profiles. Little-endian 16-bit words: the first row's number, then one word a row. The top bit
 * of a word says "resolved"; the rest is 1000 (lg ν + 10), or 0 for no value.
 */
export const MAP_STEP_KM = 5

const RESOLVED_BIT = 0x8000
const VALUE_BITS = 0x7fff
const COUNTS_PER_DEX = 1000
const ZERO_DEX = -10

export function encodeMapColumn(profile: readonly CollisionPoint[]): Uint8Array | null {
  if (profile.length < 2) return null
  const firstRow = Math.ceil(profile[0].heightKm / MAP_STEP_KM)
  const rowCount = Math.floor(profile[profile.length - 1].heightKm / MAP_STEP_KM) - firstRow + 1
  if (!(rowCount > 0)) return null
  const words = new DataView(new ArrayBuffer(2 + 2 * rowCount))
  words.setUint16(0, firstRow, true)
  let above = 1
  for (let row = 0; row < rowCount; row++) {
    const heightKm = (firstRow + row) * MAP_STEP_KM
    while (above < profile.length - 1 && profile[above].heightKm < heightKm) above++
    words.setUint16(2 + 2 * row, wordAt(heightKm, profile[above - 1], profile[above]), true)
  }
  return new Uint8Array(words.buffer)
}

function wordAt(heightKm: number, below: CollisionPoint, above: CollisionPoint): number {
  if (heightKm === below.heightKm) return word(lgOf(below), below.resolved)
  if (heightKm === above.heightKm) return word(lgOf(above), above.resolved)
  const gapKm = above.heightKm - below.heightKm
  // A wider gap, such as the valley, was not sounded and stays a gap.
  if (gapKm > 2 * MAP_STEP_KM) return 0
  const share = (heightKm - below.heightKm) / gapKm
  return word(lgOf(below) + share * (lgOf(above) - lgOf(below)), below.resolved && above.resolved)
}

const lgOf = (point: CollisionPoint): number => Math.log10(point.perS ?? NaN)

function word(lgPerS: number, resolved: boolean): number {
  const counts = Math.round((lgPerS - ZERO_DEX) * COUNTS_PER_DEX)
  if (!(counts > 0 && counts <= VALUE_BITS)) return 0
  return resolved ? counts | RESOLVED_BIT : counts
}

export const firstRowOf = (column: Buffer): number => column.readUInt16LE(0)
export const rowCountOf = (column: Buffer): number => column.length / 2 - 1

/** Writes the column's rows into a map's cells, from `firstCell` on. */
export function decodeMapColumn(
  column: Buffer,
  cells: { lgPerS: Float32Array; resolved: Uint8Array },
  firstCell: number,
): void {
  for (let row = 0; row < rowCountOf(column); row++) {
    const stored = column.readUInt16LE(2 + 2 * row)
    if (stored === 0) continue
    cells.lgPerS[firstCell + row] = (stored & VALUE_BITS) / COUNTS_PER_DEX + ZERO_DEX
    cells.resolved[firstCell + row] = stored & RESOLVED_BIT ? 1 : 0
  }
}
