import { greatest, groups, max, range } from 'd3-array'
import type { CollisionMap } from '../../../src-shared/model/time-maps'

export const HEIGHT_LIMITS_KM = { min: 50, max: 1000, step: 5 }
/** A height resolved less often than this share of the best one's count is not offered. */
const LEAST_SHARE = 0.2

/** Rising, on the map's rows. Null if the text is not up to `count` whole heights. */
export function readHeights(typed: string, count: number): number[] | null {
  const { min, max, step } = HEIGHT_LIMITS_KM
  const words = typed.split(/[\s,;]+/).filter((word) => word !== '')
  if (words.some((word) => !/^\d+$/.test(word) || +word < min || +word > max)) return null
  const heightsKm = [...new Set(words.map((word) => Math.round(+word / step) * step))]
  return heightsKm.length > count ? null : heightsKm.sort((a, b) => a - b)
}

/** Cuts the well-resolved heights into `count` bands, and gives the best resolved of each. Rising. */
export function bestHeights(map: CollisionMap, count: number): number[] {
  const tally = new Uint32Array(map.heightCount)
  map.resolved.forEach((resolved, cell) => (tally[cell % map.heightCount] += resolved))
  const least = Math.max(1, LEAST_SHARE * (max(tally) ?? 0))
  const rows = range(map.heightCount).filter((row) => tally[row] >= least)
  const bandOf = (row: number): number =>
    Math.floor((count * (row - rows[0])) / (rows[rows.length - 1] - rows[0] + 1))
  return groups(rows, bandOf).map(([, band]) => {
    const most = tally[greatest(band, (row) => tally[row]) ?? 0]
    const equals = band.filter((row) => tally[row] === most)
    return map.firstHeightKm + equals[equals.length >> 1] * map.heightStepKm
  })
}
