// Figures 5 to 8, 10, 12 and 13 of the source paper: one point for each ray that lands.
import { max } from 'd3-array'
import type { SeriesOption } from 'echarts'
import type { MessageKey } from '../locales/en'
import type { LandedRay } from '../model/ray'
import type { Experiment } from '../simulation/experiment'
import { isNoisy } from '../simulation/experiment-inputs'
import { THRESHOLD_DB } from '../simulation/receiver'
import { emptyChart, type Chart, type ChartStyle } from './chart'
import { waveNumberPerKm } from './model-courses'
import { markers, modelPlot } from './model-plot'
import { brokenLine } from './series'

const QUANTITIES = {
  frequency: ['chart.axis.frequency', (ray) => ray.frequencyMHz],
  delay: ['model.axis.groupTime', (ray) => ray.delayMs],
  phase: ['model.axis.phase', (ray) => (waveNumberPerKm(ray) * ray.phasePathKm) / 1000],
  apex: ['model.axis.apex', (ray) => ray.apexKm],
  apexTime: ['model.axis.apexTime', (ray) => ray.delayMs / 2],
  divergence: ['model.axis.divergence', (ray) => 1000 * 10 ** (-ray.divergenceLossDb / 20)],
  loss: ['model.axis.spreading', (ray) => ray.divergenceLossDb],
  absorption: ['model.axis.absorption', (ray) => ray.absorptionNp],
} satisfies Record<string, [MessageKey, (ray: LandedRay) => number]>

export type ArrivalQuantity = keyof typeof QUANTITIES

/** Near the gyrofrequency an X ray loses so much that a linear axis would flatten all others. */
const MOST_LINEAR_NP = 10
const AMPLITUDE_SPAN_DB = 60

function byMode(
  { t, palette }: ChartStyle,
  { rays, inputs }: Experiment,
  place: (ray: LandedRay) => number[],
): SeriesOption[] {
  const ordinary = inputs.strengthNt === null ? t('model.series.isotropic') : 'O'
  const of = (mode: string): number[][] => rays.filter((ray) => ray.mode === mode).map(place)
  return [
    ...markers({ name: ordinary, colour: palette.ordinary, symbol: 'circle' }, of('O')),
    ...markers({ name: 'X', colour: palette.extraordinary, symbol: 'triangle' }, of('X')),
  ]
}

export function arrivalChart(
  style: ChartStyle,
  experiment: Experiment,
  across: ArrivalQuantity,
  up: ArrivalQuantity,
): Chart {
  const { rays, noRayReason } = experiment
  if (noRayReason) return { emptyReason: noRayReason }
  const [[xName, xOf], [yName, yOf]] = [QUANTITIES[across], QUANTITIES[up]]
  const isLog = up === 'absorption' && rays.some((ray) => ray.absorptionNp > MOST_LINEAR_NP)
  return {
    option: modelPlot(
      style,
      { name: style.t(xName), values: rays.map(xOf) },
      { name: style.t(yName), values: rays.map(yOf), isLog },
      byMode(style, experiment, (ray) => [xOf(ray), yOf(ray)]),
    ),
  }
}

/** The axis leaves out echoes that are far too weak to matter. */
function withinSpan(levelsDb: readonly number[]): number[] {
  const lowestDb = (max(levelsDb) ?? 0) - AMPLITUDE_SPAN_DB
  return levelsDb.map((levelDb) => Math.max(levelDb, lowestDb))
}

export function modelAmplitudeChart(style: ChartStyle, experiment: Experiment): Chart {
  const { rays, received, inputs, noRayReason } = experiment
  if (noRayReason) return { emptyReason: noRayReason }
  const { t, palette } = style
  const noisy = (isNoisy(inputs) ? received : []).map(({ frequencyMHz, amplitudeDb }) => [
    frequencyMHz,
    amplitudeDb ?? NaN,
  ])
  const levelsDb = [...rays.map((ray) => ray.amplitudeDbuvm), ...noisy.map(([, level]) => level)]
  const receivedLook = { name: t('model.series.received'), colour: palette.text, size: 4 }
  return {
    option: modelPlot(
      style,
      { name: t('chart.axis.frequency'), values: rays.map((ray) => ray.frequencyMHz) },
      { name: t('model.axis.amplitude'), values: withinSpan(levelsDb) },
      [
        ...byMode(style, experiment, (ray) => [ray.frequencyMHz, ray.amplitudeDbuvm]),
        ...markers({ ...receivedLook, symbol: 'diamond' }, noisy),
      ],
    ),
  }
}

/** How far each echo stands above the noise floor. */
export function marginChart(style: ChartStyle, experiment: Experiment): Chart {
  const { rays, inputs, noRayReason } = experiment
  const { noiseDbuvm, firstMHz, lastMHz } = inputs
  if (noRayReason) return { emptyReason: noRayReason }
  if (noiseDbuvm === null) return emptyChart('model.empty.noFloor')
  const { t, palette } = style
  const marginDb = (ray: LandedRay): number => ray.amplitudeDbuvm - noiseDbuvm
  const threshold = [firstMHz, lastMHz].map((frequencyMHz) => [frequencyMHz, THRESHOLD_DB])
  return {
    option: modelPlot(
      style,
      { name: t('chart.axis.frequency'), values: [firstMHz, lastMHz] },
      {
        name: t('model.axis.margin'),
        values: [0, THRESHOLD_DB, ...withinSpan(rays.map(marginDb))],
      },
      [
        ...byMode(style, experiment, (ray) => [ray.frequencyMHz, marginDb(ray)]),
        ...brokenLine(
          {
            name: t('model.series.threshold'),
            colour: palette.assumed,
            width: 1.5,
            dash: 'dashed',
          },
          [threshold],
        ),
      ],
    ),
  }
}
