import type { Calibration, ResponseCurve } from '../model/calibration'
import type { DayFindings } from '../model/day-solution'
import { frequencyAxis, linearAxis, roundedRange } from './axes'
import { emptyChart, type Chart, type ChartStyle, type Translator } from './chart'
import { viridis } from './colour-scale'
import { framed } from './frame'
import { fixed } from './labels'
import { areas, brokenLine, SIGMAS_IN_95 } from './series'
import { responseTable } from './sounding-tables'

/** The part of Viridis that shows on both a dark and a light ground. */
const SHADES = { first: 0.35, span: 0.45 }
const NAMES_IN_ROW = 10
/** A finer survey is drawn whole, but its legend would cover the plot. */
const MOST_NAMED_CURVES = 20

const edge = ({ frequenciesMHz, responseDb, sigmaDb }: ResponseCurve, sigmas: number): number[][] =>
  frequenciesMHz.map((frequencyMHz, i) => [frequencyMHz, responseDb[i] + sigmas * sigmaDb[i]])

const band = (curve: ResponseCurve): number[][] => [
  ...edge(curve, -SIGMAS_IN_95),
  ...edge(curve, SIGMAS_IN_95).reverse(),
]

const shade = (fraction: number): string =>
  '#' +
  viridis(SHADES.first + SHADES.span * fraction)
    .map((channel) => channel.toString(16).padStart(2, '0'))
    .join('')

/** The equipment's response against frequency, with its 95 % band: a curve for each elevation. */
export function responseChart(style: ChartStyle, { curves }: Pick<Calibration, 'curves'>): Chart {
  const { t, palette } = style
  if (curves.length === 0) return emptyChart('chart.empty.noResponse')
  const levelsDb = curves.flatMap(band).map(([, db]) => db)
  const hasLegend = curves.length <= MOST_NAMED_CURVES

  const option = framed(style, {
    xAxis: frequencyAxis(
      style,
      curves.flatMap(({ frequenciesMHz }) => frequenciesMHz),
    ),
    yAxis: linearAxis(style, 'y', t('chart.axis.response'), roundedRange(levelsDb, 5)),
    series: curves.flatMap((curve, index) => {
      const { elevationDeg, frequenciesMHz, responseDb, sigmaDb } = curve
      const name = elevationDeg === null ? t('chart.response.allElevations') : `${elevationDeg}°`
      const colour = curves.length === 1 ? palette.profile : shade(index / (curves.length - 1))
      const data = frequenciesMHz.map((frequencyMHz, i) => [
        frequencyMHz,
        responseDb[i],
        sigmaDb[i],
      ])
      return [
        ...brokenLine({ name, colour, width: 2, readable: true }, [data]),
        ...areas(name, `${colour}30`, [band(curve)]),
      ]
    }),
    zoom: ['x'],
    legendRows: hasLegend ? Math.ceil(curves.length / NAMES_IN_ROW) : 0,
    describe: ([frequencyMHz, db, sigmaDb]) => [
      t('chart.value.frequency', { value: fixed(frequencyMHz, 3) }),
      `${t('chart.value.decibels', { value: `${fixed(db, 1)} ± ${fixed(sigmaDb, 1)}` })} (1σ)`,
    ],
  })
  return { option, table: () => responseTable(curves) }
}

/** The response that a day's solution found. */
export function learntResponseChart(style: ChartStyle, findings: DayFindings | null): Chart {
  if (!findings?.scatter) return emptyChart('chart.empty.noSolution')
  if (!findings.response) return emptyChart('chart.empty.noLearntResponse')
  return responseChart(style, { curves: [{ ...findings.response, elevationDeg: null }] })
}

export const scatterText = (t: Translator, scatter: NonNullable<DayFindings['scatter']>): string =>
  t('chart.value.scatter', {
    fading: fixed(scatter.amplitudeSigmaDb, 1),
    focusing: fixed(scatter.focusingSigmaDb, 1),
    gain: fixed(scatter.gainSigmaDb, 1),
  })
