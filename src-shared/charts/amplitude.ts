import type { ModelledEcho } from '../model/result'
import type { TracePoint } from '../model/sounding'
import { frequencyAxis, linearAxis, roundedRange } from './axes'
import { emptyChart, type Chart, type ChartStyle } from './chart'
import { measuredEchoes, modelledEchoes } from './echo-series'
import { framed } from './frame'
import { fixed } from './labels'
import { amplitudeTable } from './sounding-tables'

export interface AmplitudeData {
  readonly points: readonly TracePoint[]
  readonly echoes: readonly ModelledEcho[]
  /** Only a calibrated path measures field strength; others give decibels from an unknown zero. */
  readonly calibrated: boolean
}

export function amplitudeChart(style: ChartStyle, data: AmplitudeData): Chart {
  const { t } = style
  if (data.points.length === 0) return emptyChart('chart.empty.noEchoes')
  const points = data.points.filter(({ amplitudeDb }) => amplitudeDb !== null)
  if (points.length === 0) return emptyChart('chart.empty.noAmplitudes')

  const echoes = data.echoes.filter(({ modelAmplitudeDb }) => modelAmplitudeDb !== null)
  const unit = t(data.calibrated ? 'chart.unit.fieldStrength' : 'chart.unit.relativeLevel')
  const levelsDb = [
    ...points.map(({ amplitudeDb }) => amplitudeDb ?? NaN),
    ...echoes.map(({ modelAmplitudeDb }) => modelAmplitudeDb ?? NaN),
  ]

  const option = framed(style, {
    // All echoes set the range, so that this axis lines up with the ionogram's.
    xAxis: frequencyAxis(
      style,
      data.points.map(({ frequencyMHz }) => frequencyMHz),
    ),
    yAxis: linearAxis(style, 'y', t('chart.axis.amplitude', { unit }), roundedRange(levelsDb, 20)),
    series: [
      ...measuredEchoes(style, points, (point) => [point.frequencyMHz, point.amplitudeDb]),
      ...modelledEchoes(style, echoes, (echo) => [echo.frequencyMHz, echo.modelAmplitudeDb]),
    ],
    zoom: ['x'],
    legendRows: 2,
    describe: ([frequencyMHz, levelDb]) => [
      t('chart.value.frequency', { value: fixed(frequencyMHz, 3) }),
      `${fixed(levelDb, 1)} ${unit}`,
    ],
  })
  return { option, table: () => amplitudeTable(data) }
}
