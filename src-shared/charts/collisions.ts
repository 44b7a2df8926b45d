import type { LineSeriesOption, ScatterSeriesOption, TitleComponentOption } from 'echarts'
import { range } from 'd3-array'
import type { CollisionFits, CollisionPoint } from '../model/result'
import { clamp } from '../numerics/grid'
import { decadeRange, heightAxis, logAxis, type Range } from './axes'
import { emptyChart, type Chart, type ChartStyle } from './chart'
import { profileHeights } from './density'
import { FIT_REACH_KM, fitAt } from './fit-reach'
import { framed } from './frame'
import { fixed, scientific, theoryText } from './labels'
import { areas, brokenLine, runsBetween, runsOf, type Datum, type LineLook } from './series'
import { collisionTable } from './sounding-tables'
import { theoryLines, theoryOf } from './theory-line'

/** The day solution's mean over a window, one sounding's own estimate, or the paper's recurrence. */
export type EstimateKind = 'average' | 'sounding' | 'recurrence'

export interface CollisionData {
  readonly collisions: readonly CollisionPoint[]
  readonly fits: CollisionFits
  /** Names the rows of the plot's table; a sounding's own, if it is left out. */
  readonly kind?: EstimateKind
}

const FIT_STEP_KM = 2
/** The recurrence's four-term fit can run off by hundreds of decades, which no axis can take. */
const FIT_OVERSHOOT_DECADES = 2
const WILDEST_RATIO = 100
/** More would merge into a line. */
const MOST_CROSSES = 16
const CROSS = 'path://M0 0L8 8M8 0L0 8'

const hasValue = ({ perS }: CollisionPoint): boolean => perS !== null && perS > 0

export const isMeasured = (point: CollisionPoint): boolean => point.resolved && hasValue(point)

const isInconsistent = ({ state }: CollisionPoint): boolean => state === 'inconsistent'

/** What the axis must hold. An inconsistent value can lie ten decades off, and is let go. */
function spannedPerS(point: CollisionPoint): number[] {
  const { perS, lowPerS, highPerS, theoryPerS } = point
  if (!isInconsistent(point)) return [theoryPerS, perS ?? 0, lowPerS ?? 0, highPerS ?? 0]
  return [
    theoryPerS,
    clamp(perS ?? theoryPerS, theoryPerS / WILDEST_RATIO, theoryPerS * WILDEST_RATIO),
  ]
}

function intervalOutlines(runs: readonly CollisionPoint[][]): number[][][] {
  return runs
    .flatMap((run) => runsOf(run, ({ lowPerS, highPerS }) => !!lowPerS && !!highPerS))
    .map((run) => [
      ...run.map(({ lowPerS, heightKm }) => [lowPerS ?? NaN, heightKm]),
      ...run.map(({ highPerS, heightKm }) => [highPerS ?? NaN, heightKm]).reverse(),
    ])
}

function fitLine(
  look: LineLook,
  terms: readonly number[] | null,
  points: readonly CollisionPoint[],
  decades: Range,
): LineSeriesOption[] {
  // Below the profile the fits turn back on themselves.
  const topKm = points[points.length - 1].heightKm + FIT_REACH_KM
  const samples = range(points[0].heightKm, topKm, FIT_STEP_KM).map((heightKm) => [
    fitAt(terms, points, heightKm) ?? NaN,
    heightKm,
  ])
  const nearPlot = ([perS]: number[]): boolean =>
    Math.log10(perS) > decades.min - FIT_OVERSHOOT_DECADES &&
    Math.log10(perS) < decades.max + FIT_OVERSHOOT_DECADES
  return brokenLine(look, runsOf(samples, nearPlot))
}

/** Crosses, with no line and no interval: the interval of such a value means nothing. */
function inconsistentMarks(
  { t, palette }: ChartStyle,
  points: readonly CollisionPoint[],
): ScatterSeriesOption[] {
  if (points.length === 0) return []
  return [
    {
      type: 'scatter',
      name: t('chart.collisions.inconsistent'),
      symbol: CROSS,
      symbolSize: 5,
      silent: true,
      itemStyle: { color: 'none', borderColor: palette.inconsistent, borderWidth: 1.2, opacity: 1 },
      data: points
        .filter((_, index) => index % Math.ceil(points.length / MOST_CROSSES) === 0)
        .map(({ perS, heightKm }) => [perS, heightKm]),
      z: 5,
    },
  ]
}

/** ν(h). Only resolved heights are green, and only they can be read off with the pointer. */
export function collisionChart(
  style: ChartStyle,
  profile: CollisionData,
  heightsKm: Range = profileHeights(profile.collisions),
): Chart {
  const { t, palette } = style
  const { collisions, fits } = profile
  if (collisions.length === 0) return emptyChart('chart.empty.noCollisions')
  if (!collisions.some(hasValue)) return emptyChart('chart.empty.negativeCollisions')

  const decades = decadeRange(collisions.flatMap(spannedPerS))
  const measured = runsOf(collisions, isMeasured)
  const assumed = runsOf(collisions, (point) => hasValue(point) && !isInconsistent(point)).flatMap(
    (run) => runsBetween(run, isMeasured),
  )
  const inconsistent = collisions.filter((point) => hasValue(point) && isInconsistent(point))
  const data = (run: CollisionPoint[]): Datum[] =>
    run.map((at) => [at.perS, at.heightKm, at.lowPerS, at.highPerS, at.theoryPerS])
  const notMeasured = t('chart.collisions.notMeasured')

  const option = framed(style, {
    xAxis: logAxis(style, 'x', t('chart.axis.collisions'), decades),
    yAxis: heightAxis(style, heightsKm),
    series: [
      ...brokenLine(
        {
          name: t('chart.collisions.measured'),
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
      ...inconsistentMarks(style, inconsistent),
      ...theoryLines(style, [{ runs: theoryOf(collisions) }]),
      ...fitLine(
        { name: t('chart.collisions.twoTermFit'), colour: palette.twoTermFit, width: 1 },
        fits.two,
        collisions,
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
        collisions,
        decades,
      ),
    ],
    zoom: ['y'],
    legendRows: 2,
    describe: ([perS, heightKm, lowPerS, highPerS, theoryPerS]) => [
      t('chart.value.height', { value: fixed(heightKm, 1) }),
      t('chart.value.collisions', { value: scientific(perS) }),
      ...(lowPerS && highPerS
        ? [t('chart.value.interval', { low: scientific(lowPerS), high: scientific(highPerS) })]
        : []),
      theoryText(t, perS, theoryPerS),
    ],
  })
  const failed = inconsistent.length > 0
  const title: TitleComponentOption = {
    show: measured.length === 0,
    text: t(failed ? 'chart.collisions.doNotUse' : 'chart.collisions.nothingMeasured'),
    right: 22,
    top: 50,
    padding: [5, 8],
    backgroundColor: palette.background,
    borderColor: failed ? palette.inconsistent : palette.axis,
    borderWidth: 1,
    textStyle: { color: palette.text, fontSize: 12, fontWeight: 'normal' },
  }
  return { option: { ...option, title }, table: () => collisionTable(profile) }
}
