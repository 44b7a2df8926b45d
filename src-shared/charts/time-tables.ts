import type { CsvCell, CsvTable } from '../formats/write-csv'
import type { TimeGrid } from './map-raster'

/** As many digits as the stored columns hold. */
export const significant = (value: number | null): number | null =>
  value === null ? null : Number(value.toPrecision(4))

/** A row for each cell of a map that holds anything: its time, its place upright, and `cellsOf` it. */
export function gridTable(
  grid: TimeGrid,
  columns: readonly string[],
  cellsOf: (cell: number) => CsvCell[],
): CsvTable {
  function* rows(): Generator<CsvCell[]> {
    for (let cell = 0; cell < grid.values.length; cell++) {
      if (Number.isNaN(grid.values[cell])) continue
      const time = new Date(grid.timesUtcMs[Math.floor(cell / grid.rowCount)])
      yield [time, grid.firstRow + (cell % grid.rowCount) * grid.rowStep, ...cellsOf(cell)]
    }
  }
  return { columns: ['time_utc', ...columns], rows: rows() }
}
