import type { LineSeriesOption, TitleComponentOption } from 'echarts'
import type { CollisionFits, CollisionPoint } from '../model/result'
import { decadeRange, heightAxis, logAxis, type Range } from './axes'
import { emptyChart, type Chart, type ChartStyle } from './chart'
import { profileHeights } from './density'
import { framed } from './frame'
import { fixed, scientific } from './labels'
import { areas, brokenLine, runsBetween, runsOf, type Datum, type LineLook } from './series'
import { collisionTable } from './sounding-tables'

export interface CollisionData {
  readonly collisions: readonly CollisionPoint[]
  readonly fits: CollisionFits
  /** Given when `collisions` is an average: one sounding's profile, to compare it with. */
  readonly single?: readonly CollisionPoint[]
}

const FIT_SAMPLES = 80
/** Far from its data the four-term fit runs off by hundreds of decades, which no axis can take. */
const FIT_OVERSHOOT_DECADES = 2

const hasValue = ({ perS }: CollisionPoint): boolean => perS !== null && perS > 0

export const isMeasured = (point: CollisionPoint): boolean => point.resolved && hasValue(point)

function intervalOutlines(runs: readonly CollisionPoint[][]): number[][][] {
  return runs
    .flatMap((run) => runsOf(run, ({ lowPerS, highPerS }) => !!lowPerS && !!highPerS))
    .map((run) => [
      ...run.map(({ lowPerS, heightKm }) => [lowPerS ?? NaN, heightKm]),
      ...run.map(({ highPerS, heightKm }) => [highPerS ?? NaN, heightKm]).reverse(),
    ])
}

const intervalEdges = (runs: readonly CollisionPoint[][]): Datum[][] =>
  intervalOutlines(runs)
    .filter((outline) => outline.length > 2)
    .flatMap((outline) => [outline.slice(0, outline.length / 2), outline.slice(outline.length / 2)])

function fitLine(
  look: LineLook,
  coefficients: readonly number[] | null,
  heightsKm: Range,
  decades: Range,
): LineSeriesOption[] {
  if (!coefficients) return []
  const samples = Array.from({ length: FIT_SAMPLES + 1 }, (_, index) => {
    const heightKm = heightsKm.min + ((heightsKm.max - heightsKm.min) * index) / FIT_SAMPLES
    const lg = coefficients.reduce((sum, term, power) => sum + term / heightKm ** power, 0)
    return { heightKm, lg }
  })
  const nearPlot = ({ lg }: { lg: number }): boolean =>
    lg > decades.min - FIT_OVERSHOOT_DECADES && lg < decades.max + FIT_OVERSHOOT_DECADES
  return brokenLine(
    look,
    runsOf(samples, nearPlot).map((run) => run.map(({ lg, heightKm }) => [10 ** lg, heightKm])),
  )
}

/** ν(h). Only resolved heights get colour, and only they can be read off with the pointer. */
export function collisionChart(
  style: ChartStyle,
  { collisions, fits, single }: CollisionData,
  heightsKm: Range = profileHeights(collisions),
): Chart {
  const { t, palette } = style
  if (collisions.length === 0) return emptyChart('chart.empty.noCollisions')
  if (!collisions.some(hasValue)) return emptyChart('chart.empty.negativeCollisions')

  const measuredSingly = runsOf(single ?? [], isMeasured)
  const decades = decadeRange(
    [...collisions, ...measuredSingly.flat()].flatMap(({ perS, lowPerS, highPerS }) => [
      perS ?? 0,
      lowPerS ?? 0,
      highPerS ?? 0,
    ]),
  )
  const measured = runsOf(collisions, isMeasured)
  const assumed = runsOf(collisions, hasValue).flatMap((run) => runsBetween(run, isMeasured))
  const data = (run: CollisionPoint[]): Datum[] =>
    run.map(({ perS, heightKm, lowPerS, highPerS }) => [perS, heightKm, lowPerS, highPerS])
  // The fits extrapolate upwards; below the profile they turn back on themselves.
  const fitHeightsKm = { min: collisions[0].heightKm, max: heightsKm.max }
  const notMeasured = t('chart.collisions.notMeasured')
  const singleName = t('chart.collisions.single')

  const option = framed(style, {
    xAxis: logAxis(style, 'x', t('chart.axis.collisions'), decades),
    yAxis: heightAxis(style, heightsKm),
    series: [
      ...brokenLine(
        {
          name: t(single ? 'chart.collisions.average' : 'chart.collisions.measured'),
          colour: palette.profile,
          width: 2.5,
          readable: true,
        },
        measured.map(data),
      ),
      ...areas(t('chart.collisions.interval'), `${palette.profile}48`, intervalOutlines(measured)),
      ...brokenLine(
        { name: notMeasured, colour: palette.assumed, width: 1.5, dash: 'dashed' },
        assumed.map(data),
      ),
      ...areas(notMeasured, `${palette.assumed}22`, intervalOutlines(assumed)),
      ...brokenLine(
        { name: singleName, colour: palette.single, width: 1.25, readable: true },
        measuredSingly.map(data),
      ),
      ...brokenLine(
        { name: singleName, colour: palette.single, width: 1, dash: 'dotted' },
        intervalEdges(measuredSingly),
      ),
      ...fitLine(
        { name: t('chart.collisions.twoTermFit'), colour: palette.twoTermFit, width: 1 },
        fits.two,
        fitHeightsKm,
        decades,
      ),
      ...fitLine(
        {
          name: t('chart.collisions.fourTermFit'),
          colour: palette.fourTermFit,
          width: 1.5,
          dash: 'dotted',
        },
        fits.four,
        fitHeightsKm,
        decades,
      ),
    ],
    zoom: ['y'],
    legendRows: 2,
    describe: ([perS, heightKm, lowPerS, highPerS]) => [
      t('chart.value.height', { value: fixed(heightKm, 1) }),
      t('chart.value.collisions', { value: scientific(perS) }),
      ...(lowPerS && highPerS
        ? [t('chart.value.interval', { low: scientific(lowPerS), high: scientific(highPerS) })]
        : []),
    ],
  })
  const title: TitleComponentOption = {
    show: measured.length === 0,
    text: t('chart.collisions.nothingMeasured'),
    right: 22,
    top: 50,
    padding: [5, 8],
    backgroundColor: palette.background,
    borderColor: palette.axis,
    borderWidth: 1,
    textStyle: { color: palette.text, fontSize: 12, fontWeight: 'normal' },
  }
  return { option: { ...option, title }, table: () => collisionTable({ collisions, fits, single }) }
}
