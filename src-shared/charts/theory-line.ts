import type { LineSeriesOption } from 'echarts'
import type { CollisionPoint } from '../model/result'
import type { ChartStyle } from './chart'
import { brokenLine, type Datum } from './series'

/** No other line is drawn so, on any plot. */
const DASH_DOT = [7, 3, 1.5, 3]

export interface TheoryCurve {
  readonly runs: readonly Datum[][]
  /** That of the measurements that it belongs to, where a plot has several. */
  readonly colour?: string
}

export const theoryOf = (points: readonly CollisionPoint[]): Datum[][] =>
  points.length > 0 ? [points.map(({ theoryPerS, heightKm }) => [theoryPerS, heightKm])] : []

/** The gas-kinetic ν, under one entry of the legend. It has no markers, and the pointer reads none. */
export function theoryLines(
  { t, palette }: ChartStyle,
  curves: readonly TheoryCurve[],
): LineSeriesOption[] {
  const line = ({ runs, colour = palette.text }: TheoryCurve): LineSeriesOption[] =>
    brokenLine({ name: t('chart.collisions.theory'), colour, width: 1.25, dash: DASH_DOT }, runs)
  const lines = curves.flatMap(line)
  // The legend takes its colour from the first series of a name.
  return lines.length > 1 ? [...line({ runs: [[]] }), ...lines] : lines
}
