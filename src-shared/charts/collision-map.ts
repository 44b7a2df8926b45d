import type { CollisionMap } from '../model/time-maps'
import type { ValueState } from '../model/result'
import {
  heightAxis,
  labelLook,
  linearAxis,
  logAxis,
  roundedRange,
  withEvenTicks,
  type Range,
} from './axes'
import { emptyChart, type Chart, type ChartStyle, type Translator } from './chart'
import { colourMap, type ColourMap, type MapView } from './colour-map'
import { DIVERGING } from './colour-scale'
import { fixed, scientific, theoryText } from './labels'
import { cadenceMs, columnFinder, filledRows, rowAt, type TimeGrid } from './map-raster'
import { runsOf } from './series'
import { columnTime } from './time-frame'
import { gridTable, significant } from './time-tables'

export interface CollisionMapData extends MapView {
  readonly map: CollisionMap
}

export const collisionGrid = (map: CollisionMap): TimeGrid => ({
  timesUtcMs: map.timesUtcMs,
  thinnedToMs: map.thinnedToMs,
  firstRow: map.firstHeightKm,
  rowStep: map.heightStepKm,
  rowCount: map.heightCount,
  values: map.lgPerS,
  resolved: map.resolved,
  inconsistent: map.inconsistent,
})

/** Beyond ten times from theory, a check fails. */
const RATIO_DECADES = { min: -1, max: 1 }

export function stateAt({ resolved, inconsistent }: CollisionMap, cell: number): ValueState {
  if (inconsistent[cell]) return 'inconsistent'
  return resolved[cell] ? 'resolved' : 'unresolved'
}

/** Whole decades around the resolved cells; null if there is none. */
export function resolvedDecades({
  lgPerS,
  resolved,
}: Pick<CollisionMap, 'lgPerS' | 'resolved'>): Range | null {
  let [least, greatest] = [Infinity, -Infinity]
  for (let cell = 0; cell < lgPerS.length; cell++) {
    if (resolved[cell] !== 1) continue
    if (lgPerS[cell] < least) least = lgPerS[cell]
    if (lgPerS[cell] > greatest) greatest = lgPerS[cell]
  }
  return least <= greatest ? roundedRange([least, greatest], 1) : null
}

/** What a cell holds, in words. Only a resolved cell gives a number. */
export function describeCell(
  t: Translator,
  map: CollisionMap,
  column: number,
  heightKm: number,
): string[] {
  const row = rowAt(collisionGrid(map), heightKm)
  const time = columnTime(map, column)
  const cell = column * map.heightCount + (row ?? 0)
  if (row === null || Number.isNaN(map.lgPerS[cell])) return [time, t('chart.map.noValue')]
  const height = fixed(map.firstHeightKm + row * map.heightStepKm, 0)
  const perS = 10 ** map.lgPerS[cell]
  const said = {
    resolved: [
      t('chart.value.collisions', { value: scientific(perS) }),
      theoryText(t, perS, 10 ** map.lgTheoryPerS[cell]),
    ],
    unresolved: [t('chart.collisions.notMeasured')],
    inconsistent: [t('chart.collisions.inconsistent')],
  }
  return [time, t('chart.value.height', { value: height }), ...said[stateAt(map, cell)]]
}

type Colouring = Pick<ColourMap, 'grid' | 'scale' | 'barAxis' | 'colours'>

function mapChart(style: ChartStyle, data: CollisionMapData, colouring: Colouring): Chart {
  const { t } = style
  const { map } = data
  const filledKm = filledRows(colouring.grid)
  if (filledKm.length === 0) return emptyChart('chart.empty.noMap')

  const heightsKm = withEvenTicks(roundedRange(filledKm, 50))
  const option = colourMap(style, data, {
    ...colouring,
    upright: heightsKm,
    uprightAxis: heightAxis(style, heightsKm),
    key: [
      t(colouring.scale ? 'chart.map.key' : 'chart.map.nothingMeasured'),
      ...(map.inconsistent.includes(1) ? [t('chart.map.inconsistent')] : []),
    ].join(' '),
  })
  const headings = [
    ...['height_km', 'nu_per_s', 'nu_low95_per_s', 'nu_high95_per_s', 'resolved'],
    ...['state', 'theory_per_s', 'ratio_to_theory'],
  ]
  return {
    option,
    table: () =>
      gridTable(colouring.grid, headings, (cell) => {
        const measured = (lg: number): number | null =>
          map.resolved[cell] ? significant(10 ** lg) : null
        return [
          ...[map.lgPerS, map.lgLowPerS, map.lgHighPerS].map((lg) => measured(lg[cell])),
          map.resolved[cell] === 1,
          stateAt(map, cell),
          significant(10 ** map.lgTheoryPerS[cell]),
          measured(map.lgPerS[cell] - map.lgTheoryPerS[cell]),
        ]
      }),
  }
}

export function collisionMapChart(style: ChartStyle, data: CollisionMapData): Chart {
  const scale = resolvedDecades(data.map)
  const name = style.t('chart.axis.collisions')
  const barAxis = logAxis(style, 'y', name, scale ?? { min: 0, max: 1 })
  return mapChart(style, data, { grid: collisionGrid(data.map), scale, barAxis })
}

/** ν over theory, on a logarithmic scale that is the same for every day. */
export function ratioMapChart(style: ChartStyle, data: CollisionMapData): Chart {
  const { map } = data
  const values = map.lgPerS.map((lg, cell) => lg - map.lgTheoryPerS[cell])
  return mapChart(style, data, {
    grid: { ...collisionGrid(map), values },
    scale: map.resolved.includes(1) ? RATIO_DECADES : null,
    barAxis: {
      ...linearAxis(style, 'y', style.t('chart.axis.ratio'), RATIO_DECADES),
      axisLabel: {
        ...labelLook(style),
        formatter: (lg: number) => String(+(10 ** lg).toPrecision(1)),
      },
    },
    colours: DIVERGING,
  })
}

/** Theory in s⁻¹ at the row nearest to a height, against time, broken where there is no profile. */
export function theoryRuns(map: CollisionMap, heightKm: number): number[][][] {
  const row = rowAt(collisionGrid(map), heightKm)
  if (row === null) return []
  const [columnAt, stepMs] = [columnFinder(map), cadenceMs(map)]
  const points = Array.from(map.timesUtcMs).flatMap((timeUtcMs, column, times) => {
    const point = [timeUtcMs, 10 ** map.lgTheoryPerS[column * map.heightCount + row]]
    const afterGap = column > 0 && columnAt((times[column - 1] + timeUtcMs) / 2) === null
    return afterGap ? [[NaN, NaN], point] : [point]
  })
  // A lone point would be drawn as a marker, and look like a measurement.
  const widened = ([timeUtcMs, perS]: number[]): number[][] =>
    [-0.4, 0, 0.4].map((steps) => [timeUtcMs + steps * stepMs, perS])
  return runsOf(points, ([, perS]) => !Number.isNaN(perS)).map((run) =>
    run.length > 1 ? run : widened(run[0]),
  )
}
