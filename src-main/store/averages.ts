import { createHash } from 'node:crypto'
import type { TimeRange } from '../../src-shared/model/records'
import { ALGORITHM_VERSION } from '../../src-shared/model/result'
import type { Database } from './database'
import type { MemberRow } from './members'
import type { PackedAverage } from './packing'

/** Changes when a sounding joins the window, or one is inverted again for whatever cause. */
export const fingerprintOf = (members: readonly MemberRow[]): string =>
  createHash('sha256')
    .update(JSON.stringify([ALGORITHM_VERSION, members]))
    .digest('base64')

/** Averaged profiles. An entry is good only for the members that it was computed from. */
export class AverageCache {
  constructor(private readonly db: Database) {}

  get(window: TimeRange, fingerprint: string): PackedAverage | undefined {
    return this.db
      .prepare<TimeRange & { fingerprint: string }, PackedAverage>(
        `SELECT map_column AS mapColumn, data FROM averages
         WHERE path_id = @pathId AND from_utc_ms = @fromUtcMs AND to_utc_ms = @toUtcMs
           AND fingerprint = @fingerprint`,
      )
      .get({ ...window, fingerprint })
  }

  put(window: TimeRange, fingerprint: string, average: PackedAverage): void {
    this.db
      .prepare(
        `INSERT OR REPLACE INTO averages (path_id, from_utc_ms, to_utc_ms, fingerprint, map_column, data)
         VALUES (@pathId, @fromUtcMs, @toUtcMs, @fingerprint, @mapColumn, @data)`,
      )
      .run({ ...window, fingerprint, ...average })
  }
}
