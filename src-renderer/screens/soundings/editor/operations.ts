import { bisectCenter } from 'd3-array'
import type { Mode, TracePoint } from '../../../../src-shared/model/sounding'

export type Points = readonly TracePoint[]
export type Labels = Pick<TracePoint, 'mode' | 'layer' | 'hop'>
export type Spot = Pick<TracePoint, 'frequencyMHz' | 'delayMs'>

/** The raw ionogram beneath a trace. */
export interface EchoSource {
  readonly frequenciesMHz: Float64Array
  readonly levelDbAt: (frequencyMHz: number, delayMs: number, mode: Mode | null) => number | null
}

/** Without an ionogram, a drawn line gets this many points to the megahertz. */
const DRAWN_PER_MHZ = 20

/** Names a point by value, so that a selection outlasts a reload from the store. */
export const keyOf = ({ frequencyMHz, delayMs, mode, hop }: TracePoint): string =>
  `${frequencyMHz} ${delayMs} ${mode} ${hop}`

export const chosen = (points: Points, keys: ReadonlySet<string>): Points =>
  points.filter((point) => keys.has(keyOf(point)))

export const without = (points: Points, keys: ReadonlySet<string>): Points =>
  points.filter((point) => !keys.has(keyOf(point)))

/** The points in the box of which these are opposite corners. */
export const inRegion = (points: Points, from: Spot, to: Spot): Points =>
  points.filter((point) =>
    (['frequencyMHz', 'delayMs'] as const).every(
      (axis) => (point[axis] - from[axis]) * (point[axis] - to[axis]) <= 0,
    ),
  )

/** A trace has one echo at a frequency, so a new point takes the place of its trace's old one. */
export function merged(points: Points, added: Points): Points {
  const slotOf = ({ frequencyMHz, mode, layer, hop }: TracePoint): string =>
    `${frequencyMHz} ${mode ?? 'O'} ${layer} ${hop}`
  const [slots, keys] = [new Set(added.map(slotOf)), new Set(added.map(keyOf))]
  const kept = points.filter((point) => !slots.has(slotOf(point)) && !keys.has(keyOf(point)))
  return [...kept, ...new Map(added.map((point) => [keyOf(point), point])).values()].sort(
    (a, b) =>
      a.hop - b.hop ||
      (a.mode ?? 'O').localeCompare(b.mode ?? 'O') ||
      a.frequencyMHz - b.frequencyMHz,
  )
}

/** With an ionogram, amplitudes are read from it afresh. */
export const measured = (points: Points, source: EchoSource | null): Points =>
  points.map((point) =>
    source
      ? { ...point, amplitudeDb: source.levelDbAt(point.frequencyMHz, point.delayMs, point.mode) }
      : point,
  )

/** Without an ionogram only the delay moves: the amplitude was measured at that frequency. */
export const shifted = (points: Points, by: Spot, source: EchoSource | null): Points =>
  points.map((point) => ({
    ...point,
    delayMs: point.delayMs + by.delayMs,
    frequencyMHz: source
      ? source.frequenciesMHz[
          bisectCenter(source.frequenciesMHz, point.frequencyMHz + by.frequencyMHz)
        ]
      : point.frequencyMHz,
  }))

/** A point in each column that a stroke crosses; where it turns back, the later pass counts. */
export function drawn(stroke: readonly Spot[], labels: Labels, source: EchoSource | null): Points {
  const columnOf = ({ frequencyMHz }: Spot): number =>
    source
      ? bisectCenter(source.frequenciesMHz, frequencyMHz)
      : Math.max(1, Math.round(frequencyMHz * DRAWN_PER_MHZ))
  const delaysMs = new Map<number, number>()
  stroke.forEach((to, index) => {
    const from = stroke[Math.max(0, index - 1)]
    const [first, last] = [columnOf(from), columnOf(to)]
    for (let column = Math.min(first, last); column <= Math.max(first, last); column++) {
      const along = first === last ? 1 : (column - first) / (last - first)
      delaysMs.set(column, from.delayMs + along * (to.delayMs - from.delayMs))
    }
  })
  return [...delaysMs].map(([column, delayMs]) => ({
    frequencyMHz: source ? source.frequenciesMHz[column] : column / DRAWN_PER_MHZ,
    delayMs,
    amplitudeDb: null,
    ...labels,
  }))
}
