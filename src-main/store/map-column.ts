import type { CollisionPoint, DensityPoint } from '../../src-shared/model/result'

/**
 * A profile on the maps' fixed heights, stored beside each result so that a map unpacks no
 * profiles. Little-endian 16-bit words: the first row's number, then each row's values. The top bit
 * of a word says "measured"; the rest is 1000 (lg value + 10), or 0 for no value.
 */
export const MAP_STEP_KM = 5

/** ν and the two ends of its interval. */
export const COLLISION_WORDS = 3
export const DENSITY_WORDS = 1

const MEASURED_BIT = 0x8000
const VALUE_BITS = 0x7fff
const COUNTS_PER_DEX = 1000
const ZERO_DEX = -10

interface Level {
  readonly heightKm: number
  readonly values: readonly (number | null)[]
  readonly measured: boolean
}

/** A gap wider than two rows, such as the valley, was not sounded and stays a gap. */
export const encodeMapColumn = (profile: readonly CollisionPoint[]): Uint8Array | null =>
  encodeColumn(
    profile.map(({ heightKm, perS, lowPerS, highPerS, resolved }) => ({
      heightKm,
      values: [perS, lowPerS, highPerS],
      measured: resolved,
    })),
    2 * MAP_STEP_KM,
  )

export const encodeDensityColumn = (profile: readonly DensityPoint[]): Uint8Array | null =>
  encodeColumn(
    profile.map(({ heightKm, perCm3, sounded }) => ({
      heightKm,
      values: [perCm3],
      measured: sounded,
    })),
    Infinity,
  )

function encodeColumn(profile: readonly Level[], widestGapKm: number): Uint8Array | null {
  if (profile.length < 2) return null
  const firstRow = Math.ceil(profile[0].heightKm / MAP_STEP_KM)
  const rowCount = Math.floor(profile[profile.length - 1].heightKm / MAP_STEP_KM) - firstRow + 1
  if (!(rowCount > 0)) return null
  const wordCount = profile[0].values.length
  const words = new DataView(new ArrayBuffer(2 + 2 * rowCount * wordCount))
  words.setUint16(0, firstRow, true)
  let next = 1
  for (let row = 0; row < rowCount; row++) {
    const heightKm = (firstRow + row) * MAP_STEP_KM
    while (next < profile.length - 1 && profile[next].heightKm < heightKm) next++
    const around = [profile[next - 1], profile[next]]
    const exact = around.find((level) => level.heightKm === heightKm)
    const [below, above] = exact ? [exact, exact] : around
    const gapKm = above.heightKm - below.heightKm
    if (gapKm > widestGapKm) continue
    const share = exact ? 0 : (heightKm - below.heightKm) / gapKm
    for (let index = 0; index < wordCount; index++) {
      const [from, to] = [below, above].map(({ values }) => Math.log10(values[index] ?? NaN))
      const stored = word(from + share * (to - from), below.measured && above.measured)
      words.setUint16(2 + 2 * (row * wordCount + index), stored, true)
    }
  }
  return new Uint8Array(words.buffer)
}

function word(lg: number, measured: boolean): number {
  const counts = Math.round((lg - ZERO_DEX) * COUNTS_PER_DEX)
  if (!(counts > 0 && counts <= VALUE_BITS)) return 0
  return measured ? counts | MEASURED_BIT : counts
}

export interface DecodedColumns {
  readonly firstHeightKm: number
  readonly heightStepKm: number
  readonly heightCount: number
  /** The logarithms, one array for each word of a row. */
  readonly planes: readonly Float32Array[]
  /** Of each row's first word. */
  readonly measured: Uint8Array
}

/** Lays columns side by side on common heights, in cells `column * heightCount + row`. */
export function decodeColumns(
  columns: readonly (Buffer | null)[],
  wordCount: number,
): DecodedColumns {
  const rowCountOf = (column: Buffer): number => (column.length / 2 - 1) / wordCount
  let [firstRow, endRow] = [Infinity, 0]
  for (const column of columns) {
    if (!column) continue
    firstRow = Math.min(firstRow, column.readUInt16LE(0))
    endRow = Math.max(endRow, column.readUInt16LE(0) + rowCountOf(column))
  }
  const heightCount = Math.max(0, endRow - firstRow)
  const cellCount = columns.length * heightCount
  const planes = Array.from({ length: wordCount }, () => new Float32Array(cellCount).fill(NaN))
  const measured = new Uint8Array(cellCount)
  columns.forEach((column, place) => {
    if (!column) return
    let cell = place * heightCount + column.readUInt16LE(0) - firstRow
    for (let offset = 2; offset < column.length; cell++) {
      measured[cell] = column[offset + 1] >> 7
      for (let index = 0; index < wordCount; index++, offset += 2) {
        const counts = (column[offset] | (column[offset + 1] << 8)) & VALUE_BITS
        if (counts !== 0) planes[index][cell] = counts / COUNTS_PER_DEX + ZERO_DEX
      }
    }
  })
  const firstHeightKm = heightCount > 0 ? firstRow * MAP_STEP_KM : 0
  return { firstHeightKm, heightStepKm: MAP_STEP_KM, heightCount, planes, measured }
}
