import type { CollisionMap } from '../model/records'
import { roundedRange, type Range } from './axes'
import { rgbOf, viridis } from './colour-scale'

/** RGBA pixels, top row first. */
export interface Raster {
  readonly width: number
  readonly height: number
  readonly pixels: Uint8ClampedArray<ArrayBuffer>
}

export interface RasterView {
  readonly width: number
  readonly height: number
  readonly timesUtcMs: Range
  readonly heightsKm: Range
}

const MINUTE_MS = 60_000
const LONE_SOUNDING_MS = 15 * MINUTE_MS
/** However sparse the record, one sounding does not speak for longer than this. */
const LONGEST_CADENCE_MS = 60 * MINUTE_MS
/** Soundings further apart than this many usual steps have a gap between them. */
const GAP_STEPS = 1.5
const HATCH_PERIOD_PX = 6
const ALPHA = { solid: 255, hatch: 150, betweenHatches: 40 }

/** The usual time between columns. */
export function cadenceMs({ timesUtcMs, thinnedToMs }: CollisionMap): number {
  const steps = timesUtcMs
    .subarray(1)
    .map((time, index) => time - timesUtcMs[index])
    .sort()
  const usual = steps.length > 0 ? steps[(steps.length - 1) >> 1] : LONE_SOUNDING_MS
  return Math.max(Math.min(usual, LONGEST_CADENCE_MS), thinnedToMs ?? 0)
}

/**
 * Finds the column that covers a time, or null in a gap.
 * `reachMs` widens narrow columns, so that each gets a pixel and can be clicked.
 */
export function columnFinder(map: CollisionMap, reachMs = 0): (timeUtcMs: number) => number | null {
  const times = map.timesUtcMs
  const stepMs = cadenceMs(map)
  return (time) => {
    let [after, end] = [0, times.length]
    while (after < end) {
      const middle = (after + end) >> 1
      if (times[middle] < time) after = middle + 1
      else end = middle
    }
    const sinceMs = after > 0 ? time - times[after - 1] : Infinity
    const untilMs = after < times.length ? times[after] - time : Infinity
    const covered =
      sinceMs + untilMs <= GAP_STEPS * stepMs ||
      Math.min(sinceMs, untilMs) <= Math.max(stepMs / 2, reachMs)
    if (!covered) return null
    return sinceMs < untilMs ? after - 1 : after
  }
}

export function rowAt(map: CollisionMap, heightKm: number): number | null {
  const row = Math.round((heightKm - map.firstHeightKm) / map.heightStepKm)
  return row >= 0 && row < map.heightCount ? row : null
}

/** Whole decades around the resolved cells; null if there is none. */
export function resolvedDecades({ lgPerS, resolved }: CollisionMap): Range | null {
  let [least, greatest] = [Infinity, -Infinity]
  for (let cell = 0; cell < lgPerS.length; cell++) {
    if (resolved[cell] !== 1) continue
    if (lgPerS[cell] < least) least = lgPerS[cell]
    if (lgPerS[cell] > greatest) greatest = lgPerS[cell]
  }
  return least <= greatest ? roundedRange([least, greatest], 1) : null
}

/** Resolved cells in Viridis, unresolved ones hatched in grey, and no data transparent. */
export function rasterise(
  map: CollisionMap,
  { width, height, timesUtcMs, heightsKm }: RasterView,
  decades: Range,
  hatchColour: string,
): Raster {
  const pixels = new Uint8ClampedArray(4 * width * height)
  const msPerPixel = (timesUtcMs.max - timesUtcMs.min) / width
  const kmPerPixel = (heightsKm.max - heightsKm.min) / height
  const columnAt = columnFinder(map, msPerPixel / 2)
  const rows = Array.from({ length: height }, (_, y) =>
    rowAt(map, heightsKm.max - (y + 0.5) * kmPerPixel),
  )
  const grey = rgbOf(hatchColour)

  for (let x = 0; x < width; x++) {
    const column = columnAt(timesUtcMs.min + (x + 0.5) * msPerPixel)
    if (column === null) continue
    rows.forEach((row, y) => {
      if (row === null) return
      const cell = column * map.heightCount + row
      const lg = map.lgPerS[cell]
      if (Number.isNaN(lg)) return
      const resolved = map.resolved[cell] === 1
      const colour = resolved ? viridis((lg - decades.min) / (decades.max - decades.min)) : grey
      const hatchAlpha = (x + y) % HATCH_PERIOD_PX === 0 ? ALPHA.hatch : ALPHA.betweenHatches
      const offset = 4 * (y * width + x)
      pixels[offset] = colour[0]
      pixels[offset + 1] = colour[1]
      pixels[offset + 2] = colour[2]
      pixels[offset + 3] = resolved ? ALPHA.solid : hatchAlpha
    })
  }
  return { width, height, pixels }
}
