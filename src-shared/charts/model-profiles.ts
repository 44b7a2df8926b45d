// Figures 11 and 14 to 16 of the source paper, and the other plots of the model against height.
import { extent } from 'd3-array'
import type { SeriesOption } from 'echarts'
import { METHODS, type CollisionPoint, type Method } from '../model/result'
import { densityPerCm3 } from '../model/units'
import { interpolate } from '../numerics/grid'
import { theoryPerS } from '../physics/theory'
import type { Experiment, TruePoint } from '../simulation/experiment'
import { roundedRange, type Range } from './axes'
import { emptyChart, type Chart, type ChartStyle } from './chart'
import { isMeasured } from './collisions'
import { markers, modelPlot, type ModelAxis } from './model-plot'
import { areas, brokenLine, runsBetween, runsOf } from './series'
import { theoryLines } from './theory-line'

/** How far beyond the reflection heights a close view reaches. */
const MARGIN_KM = 15
/** Lower down, the fits turn back on themselves. */
const LOWEST_FIT_KM = 100
/** Far from its data the four-term fit runs off by hundreds of decades, which no axis can take. */
const FIT_OVERSHOOT_DECADES = 3

/** Theory's model atmosphere begins here. */
const LOWEST_THEORY_KM = 50

const heights = ({ t }: ChartStyle, values: readonly number[]): ModelAxis => ({
  name: t('chart.axis.height'),
  values,
})

const collisions = ({ t }: ChartStyle, values: readonly number[]): ModelAxis => ({
  name: t('chart.axis.collisions'),
  values,
  isLog: true,
})

const within = (truth: readonly TruePoint[], { min, max }: Range): TruePoint[] =>
  truth.filter(({ heightKm }) => heightKm >= min && heightKm <= max)

/** Of the O rays if any lands: near the gyrofrequency X rays turn far lower, and are never received. */
function aroundApexes({ rays }: Experiment): Range {
  const first = rays.filter(({ mode }) => mode === rays[0].mode)
  return roundedRange(
    first.flatMap(({ apexKm }) => [apexKm - MARGIN_KM, apexKm + MARGIN_KM]),
    10,
  )
}

/** The truth as a wide pale line, under whatever is compared with it. */
function againstTruth(
  style: ChartStyle,
  truth: readonly TruePoint[],
  series: SeriesOption[],
  alsoSpanned: readonly CollisionPoint[] = [],
): Extract<Chart, { option: object }> {
  const isAlone = series.length === 0
  const { profile, assumed } = style.palette
  const line = brokenLine(
    {
      name: style.t('model.series.truth'),
      colour: isAlone ? profile : `${assumed}70`,
      width: isAlone ? 2.5 : 7,
      readable: isAlone,
    },
    [truth.map(({ collisionsPerS, heightKm }) => [collisionsPerS, heightKm])],
  )
  const theory = truth
    .filter(({ heightKm }) => heightKm >= LOWEST_THEORY_KM)
    .map(({ heightKm, plasmaMHz }) => [
      theoryPerS(heightKm, densityPerCm3(plasmaMHz), null),
      heightKm,
    ])
  return {
    option: modelPlot(
      style,
      collisions(style, [
        ...theory.map(([perS]) => perS),
        ...truth.map(({ collisionsPerS }) => collisionsPerS),
        ...alsoSpanned.flatMap(({ perS }) => perS ?? []),
      ]),
      heights(
        style,
        [...truth, ...alsoSpanned].map(({ heightKm }) => heightKm),
      ),
      [...line, ...series, ...theoryLines(style, [{ runs: [theory] }])],
      isAlone ? 1 : 3,
    ),
  }
}

export function layersChart(style: ChartStyle, { truth, peak }: Experiment): Chart {
  if (!peak) return emptyChart('model.empty.noLayer')
  const { t, palette } = style
  return {
    option: modelPlot(
      style,
      { name: t('model.axis.plasma'), values: [0, peak.plasmaMHz] },
      heights(style, [truth[0].heightKm, truth[truth.length - 1].heightKm]),
      brokenLine(
        { name: t('model.series.layers'), colour: palette.profile, width: 2.5, readable: true },
        [truth.map(({ plasmaMHz, heightKm }) => [plasmaMHz, heightKm])],
      ),
    ),
  }
}

export const trueCollisionsChart = (style: ChartStyle, { truth }: Experiment): Chart =>
  againstTruth(style, truth, [])

export function soundedCollisionsChart(style: ChartStyle, experiment: Experiment): Chart {
  if (experiment.noRayReason) return { emptyReason: experiment.noRayReason }
  return againstTruth(style, within(experiment.truth, aroundApexes(experiment)), [])
}

export function reconstructionChart(style: ChartStyle, experiment: Experiment): Chart {
  const { reconstructions, truth } = experiment
  const { regularised, recurrence } = reconstructions
  if (!regularised.ok && !recurrence.ok) return { emptyReason: regularised.reason }
  const { t, palette } = style
  const pointsOf = (method: Method): readonly CollisionPoint[] => {
    const outcome = reconstructions[method]
    return outcome.ok ? outcome.collisions : []
  }
  const data = (points: readonly CollisionPoint[]): (number | null)[][] =>
    points.map(({ perS, heightKm }) => [perS, heightKm])
  const measured = runsOf(pointsOf('regularised'), isMeasured)
  const steps = pointsOf('recurrence').filter(({ perS }) => perS !== null)
  const series = [
    ...brokenLine(
      { name: t('model.method.regularised'), colour: palette.profile, width: 2, readable: true },
      measured.map(data),
    ),
    ...areas(
      t('chart.collisions.interval'),
      `${palette.profile}48`,
      measured.map((run) => [
        ...run.map(({ lowPerS, heightKm }) => [lowPerS ?? NaN, heightKm]),
        ...run.map(({ highPerS, heightKm }) => [highPerS ?? NaN, heightKm]).reverse(),
      ]),
    ),
    ...brokenLine(
      { name: t('chart.collisions.notMeasured'), colour: palette.text, width: 1, dash: 'dashed' },
      runsBetween(pointsOf('regularised'), isMeasured).map(data),
    ),
    ...markers(
      { name: t('model.method.recurrence'), colour: palette.ordinary, symbol: 'circle', size: 5 },
      data(steps.filter(isMeasured)),
    ),
    ...markers(
      { name: t('model.series.recurrenceUnresolved'), colour: palette.assumed, symbol: 'diamond' },
      data(steps.filter((point) => !isMeasured(point))),
    ),
  ]
  const spanned = [...pointsOf('regularised'), ...steps]
  const [trueKm, trueLogs] = [
    truth.map(({ heightKm }) => heightKm),
    truth.map(({ collisionsPerS }) => Math.log(collisionsPerS)),
  ]
  return {
    ...againstTruth(style, within(truth, aroundApexes(experiment)), series, spanned),
    table: () => ({
      columns: [
        'method',
        'height_km',
        'true_nu_per_s',
        'nu_per_s',
        'nu_low95_per_s',
        'nu_high95_per_s',
        'resolved',
        'theory_per_s',
      ],
      rows: METHODS.flatMap((method) =>
        pointsOf(method).map(({ heightKm, perS, lowPerS, highPerS, resolved, theoryPerS }) => [
          method,
          heightKm,
          heightKm < trueKm[0] ? null : Math.exp(interpolate(trueKm, trueLogs, heightKm)),
          ...(resolved ? [perS, lowPerS, highPerS] : [null, null, null]),
          resolved,
          theoryPerS,
        ]),
      ),
    }),
  }
}

/** Both fits, near their data or on to the top of the truth. Beyond their data they are dashed. */
export function fitsChart(
  style: ChartStyle,
  experiment: Experiment,
  method: Method,
  reach: 'near' | 'far',
): Chart {
  const outcome = experiment.reconstructions[method]
  if (!outcome.ok) return { emptyReason: outcome.reason }
  if (!outcome.fits.two) return emptyChart('model.empty.noFit')
  const { t, palette } = style
  const near = aroundApexes(experiment)
  const truth = within(
    experiment.truth,
    reach === 'near' ? near : { min: Math.min(near.min, LOWEST_FIT_KM), max: Infinity },
  )
  const fitted = outcome.collisions.filter((point) =>
    method === 'recurrence' ? point.perS !== null : point.resolved,
  )
  const [lowestKm = 0, highestKm = 0] = extent(fitted, ({ heightKm }) => heightKm)
  const [least = 0, most = 0] = extent(truth, ({ collisionsPerS }) => Math.log10(collisionsPerS))

  const fitLines = (
    name: string,
    colour: string,
    fit: readonly number[] | null,
  ): SeriesOption[] => {
    if (!fit) return []
    const samples = truth.map(({ heightKm }) => ({
      heightKm,
      lg: fit.reduce((sum, term, power) => sum + term / heightKm ** power, 0),
    }))
    type Sample = (typeof samples)[number]
    const isFitted = ({ heightKm }: Sample): boolean =>
      heightKm >= lowestKm && heightKm <= highestKm
    const data = (run: Sample[]): number[][] => run.map(({ lg, heightKm }) => [10 ** lg, heightKm])
    const runs = runsOf(
      samples,
      ({ lg }) => lg > least - FIT_OVERSHOOT_DECADES && lg < most + FIT_OVERSHOOT_DECADES,
    )
    return [
      ...brokenLine(
        { name, colour, width: 2, readable: true },
        runs.flatMap((run) => runsOf(run, isFitted)).map(data),
      ),
      ...brokenLine(
        { name: t('model.series.extrapolated', { fit: name }), colour, width: 1.5, dash: 'dashed' },
        runs.flatMap((run) => runsBetween(run, isFitted)).map(data),
      ),
    ]
  }
  return againstTruth(style, truth, [
    ...fitLines(t('chart.collisions.twoTermFit'), palette.twoTermFit, outcome.fits.two),
    ...fitLines(t('chart.collisions.fourTermFit'), palette.fourTermFit, outcome.fits.four),
  ])
}
