import type { CollisionMap, TimeRange } from '../../src-shared/model/records'
import type { Database } from './database'
import { decodeMapColumn, firstRowOf, MAP_STEP_KM, rowCountOf } from './map-column'
import { IN_RANGE, SOUNDINGS_WITH_RESULTS } from './soundings'

interface ColumnRow {
  readonly id: number
  readonly timeUtcMs: number
  readonly column: Buffer | null
}

const SELECT_COLUMNS = `
  SELECT s.id, s.time_utc_ms AS timeUtcMs, r.map_column AS "column"
  FROM ${SOUNDINGS_WITH_RESULTS} WHERE ${IN_RANGE} ORDER BY s.time_utc_ms, s.kind LIMIT @limit`

/** How many soundings of a span are searched for one that has a profile. */
const CANDIDATES_PER_SPAN = 4

/** Its cost follows `maxColumns`, not the number of soundings in the range. */
export function readCollisionMap(db: Database, range: TimeRange, maxColumns: number): CollisionMap {
  const select = db.prepare<TimeRange & { limit: number }, ColumnRow>(SELECT_COLUMNS)
  const first = select.all({ ...range, limit: maxColumns + 1 })
  if (first.length <= maxColumns) return assemble(first, null)

  const lastUtcMs = db
    .prepare(`SELECT max(time_utc_ms) FROM soundings s WHERE ${IN_RANGE}`)
    .pluck()
    .get(range) as number
  const spanMs = Math.ceil((lastUtcMs + 1 - first[0].timeUtcMs) / maxColumns)
  const chosen: ColumnRow[] = []
  for (let fromUtcMs = first[0].timeUtcMs; fromUtcMs <= lastUtcMs; fromUtcMs += spanMs) {
    const toUtcMs = Math.min(fromUtcMs + spanMs, range.toUtcMs)
    const rows = select.all({ ...range, fromUtcMs, toUtcMs, limit: CANDIDATES_PER_SPAN })
    if (rows.length > 0) chosen.push(rows.find((row) => row.column) ?? rows[0])
  }
  return assemble(chosen, spanMs)
}

function assemble(rows: readonly ColumnRow[], thinnedToMs: number | null): CollisionMap {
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
