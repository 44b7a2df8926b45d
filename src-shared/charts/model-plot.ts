import type { EChartsOption, ScatterSeriesOption, SeriesOption } from 'echarts'
import { decadeRange, linearAxis, logAxis, type Range } from './axes'
import type { ChartStyle } from './chart'
import { framed } from './frame'
import { scientific } from './labels'
import type { Datum } from './series'

export interface ModelAxis {
  readonly name: string
  /** What the axis must span. */
  readonly values: readonly number[]
  readonly isLog?: boolean
}

/** Tick labels have two decimals, so a narrower axis would repeat them. */
const LEAST_SPAN = 0.05

function spanOf(values: readonly number[]): Range {
  const finite = values.filter(Number.isFinite)
  const min = finite.reduce((a, b) => Math.min(a, b), finite[0] ?? 0)
  return { min, max: finite.reduce((a, b) => Math.max(a, b), min + LEAST_SPAN) }
}

const readable = (value: number): string =>
  value !== 0 && Math.abs(Math.log10(Math.abs(value))) > 4
    ? scientific(value)
    : String(+value.toPrecision(4))

/** A figure of the model screen. Its axes follow the data, since the inputs move them by decades. */
export function modelPlot(
  style: ChartStyle,
  x: ModelAxis,
  y: ModelAxis,
  series: SeriesOption[],
  legendRows = 1,
): EChartsOption {
  const axis = (direction: 'x' | 'y', { name, values, isLog }: ModelAxis): object =>
    isLog
      ? logAxis(style, direction, name, decadeRange(values))
      : linearAxis(style, direction, name, spanOf(values))
  return framed(style, {
    xAxis: axis('x', x),
    yAxis: axis('y', y),
    series,
    zoom: ['x', 'y'],
    legendRows,
    describe: ([across, up]) => [`${x.name}: ${readable(across)}`, `${y.name}: ${readable(up)}`],
  })
}

export interface MarkerLook {
  readonly name: string
  readonly colour: string
  readonly symbol: 'circle' | 'triangle' | 'diamond' | 'emptyCircle'
  readonly size?: number
}

/** No points give no series, and so no legend entry. */
export const markers = (
  { name, colour, symbol, size = 6 }: MarkerLook,
  data: Datum[],
): ScatterSeriesOption[] =>
  data.length === 0
    ? []
    : [
        {
          type: 'scatter',
          name,
          data,
          symbol,
          symbolSize: size,
          itemStyle: { color: colour, opacity: 1 },
          z: 6,
        },
      ]
