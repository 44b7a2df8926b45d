import type { DensityMap } from '../model/time-views'
import { plasmaFrequencyMHz } from '../model/units'
import { heightAxis, logAxis, roundedRange, withEvenTicks } from './axes'
import { emptyChart, type Chart, type ChartStyle, type Translator } from './chart'
import { resolvedDecades } from './collision-map'
import { colourMap, type MapView } from './colour-map'
import { fixed, scientific } from './labels'
import { filledRows, rowAt, type TimeGrid } from './map-raster'
import { columnTime } from './time-frame'
import { gridTable, significant } from './time-tables'

export interface DensityMapData extends MapView {
  readonly map: DensityMap
}

const gridOf = (map: DensityMap): TimeGrid => ({
  timesUtcMs: map.timesUtcMs,
  thinnedToMs: map.thinnedToMs,
  firstRow: map.firstHeightKm,
  rowStep: map.heightStepKm,
  rowCount: map.heightCount,
  values: map.lgPerCm3,
  resolved: map.sounded,
})

/** What a cell holds, in words. A modelled cell gives no number. */
export function describeDensity(
  t: Translator,
  map: DensityMap,
  column: number,
  heightKm: number,
): string[] {
  const row = rowAt(gridOf(map), heightKm)
  const time = columnTime(map, column)
  const cell = column * map.heightCount + (row ?? 0)
  if (row === null || Number.isNaN(map.lgPerCm3[cell])) return [time, t('chart.map.noValue')]
  const perCm3 = 10 ** map.lgPerCm3[cell]
  return [
    time,
    t('chart.value.height', { value: fixed(map.firstHeightKm + row * map.heightStepKm, 0) }),
    ...(map.sounded[cell]
      ? [
          t('chart.value.density', { value: scientific(perCm3) }),
          t('chart.value.plasmaFrequency', { value: fixed(plasmaFrequencyMHz(perCm3), 2) }),
        ]
      : [t('chart.density.assumed')]),
  ]
}

export function densityMapChart(style: ChartStyle, data: DensityMapData): Chart {
  const { t } = style
  const { lgPerCm3, sounded } = data.map
  const grid = gridOf(data.map)
  const decades = resolvedDecades({ lgPerS: lgPerCm3, resolved: sounded })
  if (!decades) return emptyChart('time.empty.noDensity')

  const heightsKm = withEvenTicks(roundedRange(filledRows(grid), 50))
  const option = colourMap(style, data, {
    grid,
    upright: heightsKm,
    uprightAxis: heightAxis(style, heightsKm),
    scale: decades,
    barAxis: logAxis(style, 'y', t('chart.axis.density'), decades),
    key: t('time.density.key'),
  })
  return {
    option,
    table: () =>
      gridTable(grid, ['height_km', 'density_per_cm3', 'sounded'], (cell) => [
        sounded[cell] ? significant(10 ** lgPerCm3[cell]) : null,
        sounded[cell] === 1,
      ]),
  }
}
