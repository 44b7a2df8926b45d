import type { CollisionMap } from '../model/time-maps'
import { heightAxis, logAxis, roundedRange, withEvenTicks, type Range } from './axes'
import { emptyChart, type Chart, type ChartStyle, type Translator } from './chart'
import { colourMap, type MapView } from './colour-map'
import { fixed, scientific } from './labels'
import { filledRows, rowAt, type TimeGrid } from './map-raster'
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
})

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

/** What a cell holds, in words. An unresolved cell gives no number. */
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
  return [
    time,
    t('chart.value.height', { value: fixed(map.firstHeightKm + row * map.heightStepKm, 0) }),
    map.resolved[cell]
      ? t('chart.value.collisions', { value: scientific(10 ** map.lgPerS[cell]) })
      : t('chart.collisions.notMeasured'),
  ]
}

export function collisionMapChart(style: ChartStyle, data: CollisionMapData): Chart {
  const { t } = style
  const grid = collisionGrid(data.map)
  const filledKm = filledRows(grid)
  if (filledKm.length === 0) return emptyChart('chart.empty.noMap')

  const heightsKm = withEvenTicks(roundedRange(filledKm, 50))
  const decades = resolvedDecades(data.map)
  const option = colourMap(style, data, {
    grid,
    upright: heightsKm,
    uprightAxis: heightAxis(style, heightsKm),
    scale: decades,
    barAxis: logAxis(style, 'y', t('chart.axis.collisions'), decades ?? { min: 0, max: 1 }),
    key: t(decades ? 'chart.map.key' : 'chart.map.nothingMeasured'),
  })
  const { lgPerS, lgLowPerS, lgHighPerS, resolved } = data.map
  const headings = ['height_km', 'nu_per_s', 'nu_low95_per_s', 'nu_high95_per_s', 'resolved']
  return {
    option,
    table: () =>
      gridTable(grid, headings, (cell) => [
        ...[lgPerS, lgLowPerS, lgHighPerS].map((lg) =>
          resolved[cell] ? significant(10 ** lg[cell]) : null,
        ),
        resolved[cell] === 1,
      ]),
  }
}
