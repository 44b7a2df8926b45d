import type { CollisionMap, TimeRange } from '../../src-shared/model/records'
import type { Database } from './database'
import { decodeMapColumn, firstRowOf, MAP_STEP_KM, rowCountOf } from './map-column'
import { sampleRange, type Sample, type SampledRow } from './ranges'

export const DEFAULT_MAP_COLUMNS = 1500

export interface ColumnRow extends SampledRow {
  readonly column: Buffer | null
}

export const readCollisionMap = (
  db: Database,
  range: TimeRange,
  maxColumns: number,
): CollisionMap =>
  assembleCollisionMap(
    sampleRange<ColumnRow>(db, range, maxColumns, {
      columns: 'r.map_column AS "column"',
      isPreferred: ({ column }) => column !== null,
    }),
  )

export function assembleCollisionMap({ rows, thinnedToMs }: Sample<ColumnRow>): CollisionMap {
  const columns = rows.flatMap((row) => (row.column ? [row.column] : []))
  const firstRow = columns.reduce((low, column) => Math.min(low, firstRowOf(column)), Infinity)
  const heightCount = columns.reduce(
    (count, column) => Math.max(count, firstRowOf(column) + rowCountOf(column) - firstRow),
    0,
  )
  const cells = {
    lgPerS: new Float32Array(rows.length * heightCount).fill(NaN),
    resolved: new Uint8Array(rows.length * heightCount),
  }
  rows.forEach(({ column }, index) => {
    if (column) decodeMapColumn(column, cells, index * heightCount + firstRowOf(column) - firstRow)
  })
  return {
    timesUtcMs: Float64Array.from(rows, (row) => row.timeUtcMs),
    soundingIds: Float64Array.from(rows, (row) => row.id),
    firstHeightKm: heightCount > 0 ? firstRow * MAP_STEP_KM : 0,
    heightStepKm: MAP_STEP_KM,
    heightCount,
    ...cells,
    thinnedToMs,
  }
}
