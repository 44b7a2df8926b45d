import { quantileSorted, quickselect } from 'd3-array'
import { roundedRange, type Range } from './axes'
import type { Picture } from './ionogram-raster'

const SCALE_SAMPLES = 50_000
const NOISE_SAMPLES = 128
const SCALE_STEP_DB = 5
const LEAST_SCALE_DB = 20
/** Below this share of detected cells, the noise has been cleaned out. */
const SPARSE_SHARE = 0.05

const cellCount = ({ planes }: Picture): number => planes.length * planes[0].levels.length

function detectedCount({ planes }: Picture): number {
  let count = 0
  for (const { levels } of planes) {
    for (let cell = 0; cell < levels.length; cell++) if (Number.isFinite(levels[cell])) count++
  }
  return count
}

const isDense = (picture: Picture, detected: number): boolean => detected > cellCount(picture) / 2

/** Whether the file keeps the noise between the echoes. */
export const holdsNoise = (picture: Picture): boolean => isDense(picture, detectedCount(picture))

/** The value of this rank among the first `count`, which are reordered. */
const ranked = (values: Float32Array, rank: number, count: number): number =>
  quickselect(values, rank, 0, count - 1)[rank]

/** Takes each column's median off it, so that a broadcast station does not outshine the traces. */
export function aboveNoise(picture: Picture): Picture {
  const { count } = picture.delays
  const stride = Math.ceil(count / NOISE_SAMPLES)
  const sampled = new Float32Array(NOISE_SAMPLES)
  const planes = picture.planes.map(({ mode, levels: recorded }) => {
    const levels = recorded.slice()
    for (let start = 0; start < levels.length; start += count) {
      const column = levels.subarray(start, start + count)
      let found = 0
      for (let bin = 0; bin < count; bin += stride) {
        if (Number.isFinite(column[bin])) sampled[found++] = column[bin]
      }
      const noiseDb = found > 0 ? ranked(sampled, found >> 1, found) : column.slice().sort()[0]
      for (let bin = 0; bin < count; bin++) column[bin] -= noiseDb
    }
    return { mode, levels }
  })
  return { ...picture, planes }
}

/** From the top of the noise, or from below a sparse picture's weakest echo, to the strongest. */
export function levelScale(picture: Picture): Range | null {
  const detected = detectedCount(picture)
  const stride = Math.ceil(detected / SCALE_SAMPLES)
  const samples = new Float32Array(detected && Math.ceil(detected / stride))
  let [taken, toSkip] = [0, 0]
  for (const { levels } of picture.planes) {
    for (let cell = 0; cell < levels.length; cell++) {
      if (!Number.isFinite(levels[cell]) || toSkip-- > 0) continue
      samples[taken++] = levels[cell]
      toSkip = stride - 1
    }
  }
  const sorted = Array.from(samples.sort())
  const dense = isDense(picture, detected)
  const [least, top] = [dense ? 0.8 : 0.02, 0.9995].map((share) => quantileSorted(sorted, share))
  if (least === undefined || top === undefined) return null
  // Lone cells in the darkest colour would be lost on a dark background.
  const floor = detected < SPARSE_SHARE * cellCount(picture) ? least - (top - least) / 4 : least
  const { min, max } = roundedRange([floor, top], SCALE_STEP_DB)
  return { min, max: Math.max(max, min + LEAST_SCALE_DB) }
}
