import type { ModelledEcho } from '../model/result'
import type { TracePoint } from '../model/sounding'
import { virtualHeightKm } from '../model/units'
import { frequencyAxis, linearAxis, roundedRange } from './axes'
import { emptyChart, type Chart, type ChartStyle } from './chart'
import { measuredEchoes, modelledEchoes } from './echo-series'
import { framed } from './frame'
import { fixed } from './labels'
import type { Datum } from './series'

export interface IonogramData {
  readonly points: readonly TracePoint[]
  readonly echoes: readonly ModelledEcho[]
  /** Null where the path's length is not known. */
  readonly distanceKm: number | null
}

/** Virtual height against frequency; delay instead, where an echo has no virtual height. */
export function ionogramChart(style: ChartStyle, data: IonogramData): Chart {
  const { t } = style
  const { points, echoes, distanceKm } = data
  if (points.length === 0) return emptyChart('chart.empty.noEchoes')

  const heightKm = (delayMs: number): number => virtualHeightKm(delayMs, distanceKm ?? NaN)
  const byHeight = points.every(({ delayMs }) => Number.isFinite(heightKm(delayMs)))
  const ordinate = (delayMs: number): number => (byHeight ? heightKm(delayMs) : delayMs)
  const datum = (frequencyMHz: number, delayMs: number): Datum => [
    frequencyMHz,
    ordinate(delayMs),
    delayMs,
  ]
  const ordinates = [0, ...points.map(({ delayMs }) => ordinate(delayMs))]

  const option = framed(style, {
    xAxis: frequencyAxis(
      style,
      points.map(({ frequencyMHz }) => frequencyMHz),
    ),
    yAxis: byHeight
      ? linearAxis(style, 'y', t('chart.axis.virtualHeight'), roundedRange(ordinates, 200))
      : linearAxis(style, 'y', t('chart.axis.delay'), roundedRange(ordinates, 1)),
    series: [
      ...measuredEchoes(style, points, (point) => datum(point.frequencyMHz, point.delayMs)),
      ...modelledEchoes(style, echoes, (echo) => datum(echo.frequencyMHz, echo.modelDelayMs)),
    ],
    zoom: ['x', 'y'],
    legendRows: 2,
    describe: ([frequencyMHz, height, delayMs]) => [
      t('chart.value.frequency', { value: fixed(frequencyMHz, 3) }),
      ...(byHeight ? [t('chart.value.virtualHeight', { value: fixed(height, 1) })] : []),
      t('chart.value.delay', { value: fixed(delayMs, 3) }),
    ],
  })
  return { option }
}
