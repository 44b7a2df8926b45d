import { quantileSorted } from 'd3-array'
import { roundedRange, type Range } from './axes'
import type { Picture } from './ionogram-raster'

const SCALE_SAMPLES = 50_000
const NOISE_SAMPLES = 128
const SCALE_STEP_DB = 5
const LEAST_SCALE_DB = 20
/** Below this share of detected cells, the noise has been cleaned out. */
const SPARSE_SHARE = 0.05

/** A picture never changes, so each is gone through once, for as long as someone holds it. */
function remembered<T>(compute: (picture: Picture) => T): (picture: Picture) => T {
  const known = new WeakMap<Picture, T>()
  return (picture) => {
    if (!known.has(picture)) known.set(picture, compute(picture))
    return known.get(picture) as T
  }
}

const cellCount = ({ planes }: Picture): number => planes.length * planes[0].levels.length

function countFinite(levels: Float32Array): number {
  let count = 0
  for (let cell = 0; cell < levels.length; cell++) if (Number.isFinite(levels[cell])) count++
  return count
}

const detectedCount = remembered(({ planes }) =>
  planes.reduce((count, { levels }) => count + countFinite(levels), 0),
)

/** Whether the file keeps the noise between the echoes. */
export const holdsNoise = (picture: Picture): boolean =>
  detectedCount(picture) > cellCount(picture) / 2

const sampled = new Float32Array(NOISE_SAMPLES)

function subtractMedian(column: Float32Array): void {
  const stride = Math.ceil(column.length / NOISE_SAMPLES)
  let found = 0
  for (let bin = 0; bin < column.length; bin += stride) {
    if (Number.isFinite(column[bin])) sampled[found++] = column[bin]
  }
  const noiseDb = (found > 0 ? sampled.subarray(0, found) : column.slice()).sort()[found >> 1]
  for (let bin = 0; bin < column.length; bin++) column[bin] -= noiseDb
}

/** Takes each column's median off it, so that a broadcast station does not outshine the traces. */
export const aboveNoise = remembered((picture): Picture => {
  const { count } = picture.delays
  const planes = picture.planes.map(({ mode, levels: recorded }) => {
    const levels = recorded.slice()
    for (let start = 0; start < levels.length; start += count) {
      subtractMedian(levels.subarray(start, start + count))
    }
    return { mode, levels }
  })
  return { ...picture, planes }
})

/** Takes every `stride`th detected level, of which `passed` came before. Gives their new count. */
function sample(levels: Float32Array, stride: number, passed: number, into: Float32Array): number {
  let taken = Math.ceil(passed / stride)
  for (let cell = 0; cell < levels.length; cell++) {
    if (Number.isFinite(levels[cell]) && passed++ === taken * stride) into[taken++] = levels[cell]
  }
  return passed
}

/** From the top of the noise, or from below a sparse picture's weakest echo, to the strongest. */
export const levelScale = remembered((picture): Range | null => {
  const detected = detectedCount(picture)
  const stride = Math.ceil(detected / SCALE_SAMPLES) || 1
  const samples = new Float32Array(Math.ceil(detected / stride))
  picture.planes.reduce((passed, { levels }) => sample(levels, stride, passed, samples), 0)
  const sorted = Array.from(samples.sort())
  const shares = [holdsNoise(picture) ? 0.8 : 0.02, 0.9995]
  const [least, top] = shares.map((share) => quantileSorted(sorted, share))
  if (least === undefined || top === undefined) return null
  // Lone cells in the darkest colour would be lost on a dark background.
  const floor = detected < SPARSE_SHARE * cellCount(picture) ? least - (top - least) / 4 : least
  const { min, max } = roundedRange([floor, top], SCALE_STEP_DB)
  return { min, max: Math.max(max, min + LEAST_SCALE_DB) }
})

/** Does ahead what showing the picture in the usual way would have to. */
export const prepareLevels = (picture: Picture): void =>
  void levelScale(holdsNoise(picture) ? aboveNoise(picture) : picture)
