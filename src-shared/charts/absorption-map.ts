import type { AbsorptionMap } from '../model/time-maps'
import type { Mode } from '../model/sounding'
import { linearAxis, roundedRange, withEvenTicks, type Range } from './axes'
import { emptyChart, type Chart, type ChartStyle, type Translator } from './chart'
import { colourMap, type MapView } from './colour-map'
import { fixed } from './labels'
import { filledRows, rowAt, type TimeGrid } from './map-raster'
import { columnTime } from './time-frame'
import { gridTable, significant } from './time-tables'

export interface AbsorptionMapData extends MapView {
  readonly map: AbsorptionMap
  readonly mode: Mode
}

/** The share of cells at either end that may lie off the scale: deep fades and interference. */
const OFF_SCALE = 0.01

const gridOf = (map: AbsorptionMap, mode: Mode): TimeGrid => ({
  timesUtcMs: map.timesUtcMs,
  thinnedToMs: map.thinnedToMs,
  firstRow: map.firstFrequencyMHz,
  rowStep: map.frequencyStepMHz,
  rowCount: map.frequencyCount,
  values: map.absorptionDb[mode],
})

function scaleOf(valuesDb: Float32Array): Range {
  const sorted = valuesDb.filter(Number.isFinite).sort()
  const skipped = Math.floor(OFF_SCALE * sorted.length)
  return withEvenTicks(roundedRange([0, sorted[skipped], sorted[sorted.length - 1 - skipped]], 5))
}

export function describeAbsorption(
  t: Translator,
  { map, mode }: Pick<AbsorptionMapData, 'map' | 'mode'>,
  column: number,
  frequencyMHz: number,
): string[] {
  const grid = gridOf(map, mode)
  const row = rowAt(grid, frequencyMHz)
  const time = columnTime(map, column)
  const db = row === null ? NaN : grid.values[column * grid.rowCount + row]
  if (row === null || Number.isNaN(db)) return [time, t('chart.map.noValue')]
  return [
    time,
    t('chart.value.frequency', { value: fixed(grid.firstRow + row * grid.rowStep, 2) }),
    t('chart.value.decibels', { value: fixed(db, 1) }),
  ]
}

/** One mode's absorption against frequency and time. */
export function absorptionMapChart(style: ChartStyle, data: AbsorptionMapData): Chart {
  const { t } = style
  const { map, mode } = data
  const grid = gridOf(map, mode)
  const filledMHz = filledRows(grid)
  if (map.timesUtcMs.length === 0) return emptyChart('chart.empty.noSoundings')
  if (filledMHz.length === 0) {
    const hasOtherMode = map.absorptionDb[mode === 'O' ? 'X' : 'O'].some(Number.isFinite)
    return hasOtherMode
      ? emptyChart('chart.empty.noMode', { mode })
      : emptyChart('chart.empty.noAbsorption')
  }

  const frequenciesMHz = withEvenTicks(roundedRange(filledMHz, 1))
  const scale = scaleOf(grid.values)
  const option = colourMap(style, data, {
    grid,
    upright: frequenciesMHz,
    uprightAxis: linearAxis(style, 'y', t('chart.axis.frequency'), frequenciesMHz),
    scale,
    barAxis: linearAxis(style, 'y', t('chart.axis.absorption'), scale),
    key: t('chart.absorption.key', { mode }),
  })
  return {
    option,
    table: () =>
      gridTable(grid, ['frequency_mhz', 'mode', 'absorption_db'], (cell) => [
        mode,
        significant(grid.values[cell]),
      ]),
  }
}
