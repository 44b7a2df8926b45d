import { greatest, range } from 'd3-array'
import type { CollisionMap } from '../../../src-shared/model/records'

export const HEIGHT_LIMITS_KM = { min: 50, max: 1000, step: 5 }
const LEAST_SPACING_KM = 30

/** Rising, on the map's rows. Null if the text is not up to `count` whole heights. */
export function readHeights(typed: string, count: number): number[] | null {
  const { min, max, step } = HEIGHT_LIMITS_KM
  const words = typed.split(/[\s,;]+/).filter((word) => word !== '')
  if (words.some((word) => !/^\d+$/.test(word) || +word < min || +word > max)) return null
  const heightsKm = [...new Set(words.map((word) => Math.round(+word / step) * step))]
  return heightsKm.length > count ? null : heightsKm.sort((a, b) => a - b)
}

/** Up to `count` heights, well apart and rising, at which ν is resolved most often. */
export function bestHeights(map: CollisionMap, count: number): number[] {
  const tally = new Uint32Array(map.heightCount)
  map.resolved.forEach((resolved, cell) => (tally[cell % map.heightCount] += resolved))
  const heightOf = (row: number): number => map.firstHeightKm + row * map.heightStepKm
  const chosenKm: number[] = []
  const isFree = (row: number): boolean =>
    tally[row] > 0 && chosenKm.every((km) => Math.abs(km - heightOf(row)) >= LEAST_SPACING_KM)
  while (chosenKm.length < count) {
    const best = greatest(range(map.heightCount).filter(isFree), (row) => tally[row])
    if (best === undefined) break
    chosenKm.push(heightOf(best))
  }
  return chosenKm.sort((a, b) => a - b)
}
