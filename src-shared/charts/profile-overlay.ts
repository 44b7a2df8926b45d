import type { CollisionPoint, DensityPoint } from '../model/result'
import { decadeRange, heightAxis, logAxis, type Range } from './axes'
import { emptyChart, type Chart, type ChartStyle } from './chart'
import { isMeasured } from './collisions'
import { profileHeights } from './density'
import { framed } from './frame'
import { fixed, scientific, theoryText } from './labels'
import { areas, brokenLine, runsBetween, runsOf } from './series'
import { seriesColour } from './series-colours'
import { theoryLines, theoryOf } from './theory-line'

export interface OverlaidProfile {
  readonly name: string
  readonly timeUtcMs: number
  /** Picks the colour, which a profile keeps while others come and go. */
  readonly place: number
  readonly density: readonly DensityPoint[]
  readonly collisions: readonly CollisionPoint[]
}

const heightsOf = (profiles: readonly OverlaidProfile[]): Range =>
  profileHeights(profiles.flatMap(({ density }) => density))

/** N(h) of several times: solid where echoes reflect, dotted where it is modelled. */
export function densityOverlayChart(
  style: ChartStyle,
  profiles: readonly OverlaidProfile[],
): Chart {
  const { t, palette } = style
  const isSounded = ({ sounded }: DensityPoint): boolean => sounded
  const sounded = profiles.flatMap(({ density }) => density.filter(isSounded))
  if (sounded.length === 0) return emptyChart('time.empty.noDensityPicked')

  const data = (run: DensityPoint[]): number[][] => run.map((at) => [at.perCm3, at.heightKm])
  const all = profiles.flatMap(({ density }) => density.map(({ perCm3 }) => perCm3))
  const decades = {
    min: decadeRange(sounded.map(({ perCm3 }) => perCm3)).min,
    max: decadeRange(all).max,
  }
  const option = framed(style, {
    xAxis: logAxis(style, 'x', t('chart.axis.density'), decades),
    yAxis: heightAxis(style, heightsOf(profiles)),
    series: profiles.flatMap(({ name, place, density }) => {
      const look = { name, colour: seriesColour(palette, place) }
      const points = density.filter(({ perCm3 }) => perCm3 > 0)
      return [
        ...brokenLine({ ...look, width: 2, readable: true }, runsOf(points, isSounded).map(data)),
        ...brokenLine(
          { ...look, width: 1, dash: 'dotted' },
          runsBetween(points, isSounded).map(data),
        ),
      ]
    }),
    zoom: ['y'],
    legendRows: 2,
    describe: ([perCm3, heightKm]) => [
      t('chart.value.height', { value: fixed(heightKm, 1) }),
      t('chart.value.density', { value: scientific(perCm3) }),
    ],
  })
  return {
    option,
    table: () => ({
      columns: ['time_utc', 'height_km', 'density_per_cm3', 'sounded'],
      rows: profiles.flatMap(({ timeUtcMs, density }) =>
        density.map((at) => [
          new Date(timeUtcMs),
          at.heightKm,
          at.sounded ? at.perCm3 : null,
          at.sounded,
        ]),
      ),
    }),
  }
}

/** ν(h) of several times with its intervals, at resolved heights alone. */
export function collisionOverlayChart(
  style: ChartStyle,
  profiles: readonly OverlaidProfile[],
): Chart {
  const { t, palette } = style
  const measured = profiles.flatMap(({ collisions }) => collisions.filter(isMeasured))
  if (measured.length === 0) return emptyChart('time.empty.noCollisionsPicked')

  const valuesOf = ({ perS, lowPerS, highPerS }: CollisionPoint): number[] =>
    [perS, lowPerS, highPerS].map((value) => value || (perS ?? NaN))
  const theory = theoryLines(
    style,
    profiles.map(({ place, collisions }) => ({
      runs: theoryOf(collisions),
      colour: seriesColour(palette, place),
    })),
  )
  const decades = decadeRange(measured.flatMap((point) => [...valuesOf(point), point.theoryPerS]))
  const option = framed(style, {
    xAxis: logAxis(style, 'x', t('chart.axis.collisions'), decades),
    yAxis: heightAxis(
      style,
      profileHeights(profiles.flatMap(({ density, collisions }) => [...density, ...collisions])),
    ),
    series: [
      ...profiles.flatMap(({ name, place, collisions }) => {
        const colour = seriesColour(palette, place)
        const runs = runsOf(collisions, isMeasured)
        const edge = (run: CollisionPoint[], end: number): number[][] =>
          run.map((at) => [valuesOf(at)[end], at.heightKm])
        return [
          ...brokenLine(
            { name, colour, width: 2, readable: true },
            runs.map((run) =>
              run.map((at) => [at.perS, at.heightKm, at.lowPerS, at.highPerS, at.theoryPerS]),
            ),
          ),
          ...areas(
            name,
            `${colour}30`,
            runs.map((run) => [...edge(run, 1), ...edge(run, 2).reverse()]),
          ),
        ]
      }),
      ...theory,
    ],
    zoom: ['y'],
    legendRows: 2,
    describe: ([perS, heightKm, lowPerS, highPerS, theoryPerS]) => [
      t('chart.value.height', { value: fixed(heightKm, 1) }),
      t('chart.value.collisions', { value: scientific(perS) }),
      t('chart.value.interval', { low: scientific(lowPerS), high: scientific(highPerS) }),
      theoryText(t, perS, theoryPerS),
    ],
  })
  return {
    option,
    table: () => ({
      columns: [
        'time_utc',
        'height_km',
        'nu_per_s',
        'nu_low95_per_s',
        'nu_high95_per_s',
        'resolved',
        'state',
        'theory_per_s',
      ],
      rows: profiles.flatMap(({ timeUtcMs, collisions }) =>
        collisions.map((at) => [
          new Date(timeUtcMs),
          at.heightKm,
          ...[at.perS, at.lowPerS, at.highPerS].map((value) => (isMeasured(at) ? value : null)),
          isMeasured(at),
          at.state,
          at.theoryPerS,
        ]),
      ),
    }),
  }
}
