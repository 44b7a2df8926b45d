import type { DensityPoint } from '../model/result'
import { plasmaFrequencyMHz } from '../model/units'
import { decadeRange, heightAxis, logAxis, roundedRange, type Range } from './axes'
import { emptyChart, type Chart, type ChartStyle } from './chart'
import { framed } from './frame'
import { fixed, scientific } from './labels'
import { areas, brokenLine, runsBetween, runsOf, SIGMAS_IN_95, type Datum } from './series'
import { densityTable } from './sounding-tables'

/** The modelled start falls towards zero; more decades would only squeeze the sounded part. */
const MAX_DECADES = 4

/** One range for N(h) and ν(h), so that they can be read side by side. */
export const profileHeights = (points: readonly { heightKm: number }[]): Range =>
  roundedRange([50, ...points.map(({ heightKm }) => heightKm)], 50)

const heightBands = (points: readonly DensityPoint[]): number[][][] =>
  runsOf(points, ({ sounded, heightSigmaKm }) => sounded && !!heightSigmaKm).map((run) => {
    const edge = (sigmas: number): number[][] =>
      run.map((point) => [point.perCm3, point.heightKm + sigmas * (point.heightSigmaKm ?? 0)])
    return [...edge(-SIGMAS_IN_95), ...edge(SIGMAS_IN_95).reverse()]
  })

export function densityChart(
  style: ChartStyle,
  density: readonly DensityPoint[],
  heightsKm: Range = profileHeights(density),
): Chart {
  const { t, palette } = style
  const points = density.filter(({ perCm3 }) => perCm3 > 0)
  if (points.length === 0) return emptyChart('chart.empty.noDensity')

  const { min, max } = decadeRange(points.map(({ perCm3 }) => perCm3))
  const isSounded = ({ sounded }: DensityPoint): boolean => sounded
  const data = (run: DensityPoint[]): Datum[] =>
    run.map(({ perCm3, heightKm, heightSigmaKm }) => [perCm3, heightKm, heightSigmaKm])

  const option = framed(style, {
    xAxis: logAxis(style, 'x', t('chart.axis.density'), {
      min: Math.max(min, max - MAX_DECADES),
      max,
    }),
    yAxis: heightAxis(style, heightsKm),
    series: [
      ...brokenLine(
        { name: t('chart.density.sounded'), colour: palette.profile, width: 2.5, readable: true },
        runsOf(points, isSounded).map(data),
      ),
      ...areas(t('chart.density.interval'), `${palette.profile}48`, heightBands(points)),
      ...brokenLine(
        { name: t('chart.density.assumed'), colour: palette.assumed, width: 1.5, dash: 'dashed' },
        runsBetween(points, isSounded).map(data),
      ),
    ],
    zoom: ['y'],
    legendRows: 2,
    describe: ([perCm3, heightKm, sigmaKm]) => [
      t('chart.value.height', {
        value: fixed(heightKm, 1) + (sigmaKm ? ` ± ${fixed(sigmaKm, 1)} (1σ)` : ''),
      }),
      t('chart.value.density', { value: scientific(perCm3) }),
      t('chart.value.plasmaFrequency', { value: fixed(plasmaFrequencyMHz(perCm3), 2) }),
    ],
  })
  return { option, table: () => densityTable(points) }
}
