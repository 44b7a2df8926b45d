import { MINUTE_MS } from '../model/time'
import type { Range } from './axes'
import { colourScale, rgbOf, VIRIDIS } from './colour-scale'
import type { Palette } from './palette'

/** RGBA pixels, top row first. */
export interface Raster {
  readonly width: number
  readonly height: number
  readonly pixels: Uint8ClampedArray<ArrayBuffer>
}

/** Soundings in order of time. */
export interface TimeColumns {
  readonly timesUtcMs: Float64Array
  /** Null if every sounding has a column; otherwise one stands for each span this long. */
  readonly thinnedToMs: number | null
}

/** Values against time and an upright axis, in cells `column * rowCount + row`. */
export interface TimeGrid extends TimeColumns {
  /** The centre of the lowest row, and the step between rows, in the upright axis's unit. */
  readonly firstRow: number
  readonly rowStep: number
  readonly rowCount: number
  /** NaN where there is no value. */
  readonly values: Float32Array
  /** 0 where a value is no measurement. Without it, all are. */
  readonly resolved?: Uint8Array
  /** 1 where a check failed. */
  readonly inconsistent?: Uint8Array
}

export interface RasterView {
  readonly width: number
  readonly height: number
  readonly timesUtcMs: Range
  readonly upright: Range
}

const LONE_SOUNDING_MS = 15 * MINUTE_MS
/** However sparse the record, one sounding does not speak for longer than this. */
const LONGEST_CADENCE_MS = 60 * MINUTE_MS
/** Soundings further apart than this many usual steps have a gap between them. */
const GAP_STEPS = 1.5
const HATCH_PERIOD_PX = 6
const ALPHA = { solid: 255, hatch: 150, betweenHatches: 40 }

/** The usual time between columns. */
export function cadenceMs({ timesUtcMs, thinnedToMs }: TimeColumns): number {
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
export function columnFinder(map: TimeColumns, reachMs = 0): (timeUtcMs: number) => number | null {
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

export function rowAt(grid: TimeGrid, upright: number): number | null {
  const row = Math.round((upright - grid.firstRow) / grid.rowStep)
  return row >= 0 && row < grid.rowCount ? row : null
}

/** Where on the upright axis the rows with any value lie. */
export function filledRows({ values, firstRow, rowStep, rowCount }: TimeGrid): number[] {
  const rows = new Set<number>()
  values.forEach((value, cell) => {
    if (!Number.isNaN(value)) rows.add(cell % rowCount)
  })
  return [...rows].map((row) => firstRow + row * rowStep)
}

/** Resolved cells in colour, unresolved ones hatched, inconsistent ones crossed, and no data clear. */
export function rasterise(
  grid: TimeGrid,
  { width, height, timesUtcMs, upright }: RasterView,
  scale: Range,
  palette: Pick<Palette, 'assumed' | 'inconsistent'>,
  stops: readonly string[] = VIRIDIS,
): Raster {
  const pixels = new Uint8ClampedArray(4 * width * height)
  const msPerPixel = (timesUtcMs.max - timesUtcMs.min) / width
  const unitsPerPixel = (upright.max - upright.min) / height
  const columnAt = columnFinder(grid, msPerPixel / 2)
  const rows = Array.from({ length: height }, (_, y) =>
    rowAt(grid, upright.max - (y + 0.5) * unitsPerPixel),
  )
  const [grey, red] = [rgbOf(palette.assumed), rgbOf(palette.inconsistent)]
  const colourAt = colourScale(stops)

  for (let x = 0; x < width; x++) {
    const column = columnAt(timesUtcMs.min + (x + 0.5) * msPerPixel)
    if (column === null) continue
    rows.forEach((row, y) => {
      if (row === null) return
      const cell = column * grid.rowCount + row
      const value = grid.values[cell]
      if (Number.isNaN(value)) return
      const resolved = grid.resolved?.[cell] !== 0
      const crossed = grid.inconsistent?.[cell] === 1
      const hatchColour = crossed ? red : grey
      const colour = resolved
        ? colourAt((value - scale.min) / (scale.max - scale.min))
        : hatchColour
      const onHatch =
        (x + y) % HATCH_PERIOD_PX === 0 || (crossed && (x - y) % HATCH_PERIOD_PX === 0)
      const hatchAlpha = onHatch ? ALPHA.hatch : ALPHA.betweenHatches
      const offset = 4 * (y * width + x)
      pixels[offset] = colour[0]
      pixels[offset + 1] = colour[1]
      pixels[offset + 2] = colour[2]
      pixels[offset + 3] = resolved ? ALPHA.solid : hatchAlpha
    })
  }
  return { width, height, pixels }
}
