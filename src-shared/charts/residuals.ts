import { max } from 'd3-array'
import type { MessageKey } from '../locales/en'
import type { ModelledEcho } from '../model/result'
import { frequencyAxis, linearAxis } from './axes'
import { emptyChart, type Chart, type ChartStyle } from './chart'
import { measuredEchoes } from './echo-series'
import { framed } from './frame'
import { fixed } from './labels'
import { brokenLine } from './series'

export const RESIDUALS = ['amplitude', 'delay'] as const
export type Residual = (typeof RESIDUALS)[number]

interface ResidualSpec {
  /** Measured less modelled; null where either is missing. */
  readonly of: (echo: ModelledEcho) => number | null
  readonly unit: MessageKey
  /** The axis reaches at least this far, so that a good fit looks flat. */
  readonly leastReach: number
  readonly column: string
}

const SPECS: Record<Residual, ResidualSpec> = {
  amplitude: {
    of: ({ amplitudeDb, modelAmplitudeDb }) =>
      amplitudeDb === null || modelAmplitudeDb === null ? null : amplitudeDb - modelAmplitudeDb,
    unit: 'window.unit.dB',
    leastReach: 5,
    column: 'residual_db',
  },
  delay: {
    of: ({ delayMs, modelDelayMs }) => 1000 * (delayMs - modelDelayMs),
    unit: 'window.unit.us',
    leastReach: 20,
    column: 'residual_us',
  },
}

/** Measured less modelled against frequency, by mode and hop. A sound fit scatters about zero. */
export function residualChart(
  style: ChartStyle,
  echoes: readonly ModelledEcho[],
  kind: Residual,
): Chart {
  const { t, palette } = style
  const { of, unit, leastReach, column } = SPECS[kind]
  const points = echoes.flatMap((echo) => {
    const residual = of(echo)
    return residual === null ? [] : [{ ...echo, layer: null, residual }]
  })
  if (points.length === 0) return emptyChart('chart.empty.noResiduals')

  const reach = Math.max(leastReach, max(points, ({ residual }) => Math.abs(residual)) ?? 0)
  const xAxis = frequencyAxis(
    style,
    echoes.map(({ frequencyMHz }) => frequencyMHz),
  )
  const name = t('chart.axis.residual', { unit: t(unit) })
  const zero = [xAxis.min, xAxis.max].map((frequencyMHz) => [frequencyMHz, 0])
  const option = framed(style, {
    xAxis,
    yAxis: linearAxis(style, 'y', name, { min: -reach, max: reach }),
    series: [
      ...measuredEchoes(style, points, (point) => [point.frequencyMHz, point.residual]),
      ...brokenLine({ name: t('chart.echo.model'), colour: palette.text, width: 1 }, [zero]),
    ],
    zoom: ['x'],
    legendRows: 2,
    describe: ([frequencyMHz, residual]) => [
      t('chart.value.frequency', { value: fixed(frequencyMHz, 3) }),
      `${fixed(residual, 1)} ${t(unit)}`,
    ],
  })
  return {
    option,
    table: () => ({
      columns: ['frequency_mhz', 'mode', 'hop', column],
      rows: points.map(({ frequencyMHz, mode, hop, residual }) => [
        frequencyMHz,
        mode,
        hop,
        residual,
      ]),
    }),
  }
}
