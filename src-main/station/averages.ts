import { greatest, groups } from 'd3-array'
import { Refusal } from '../../src-shared/model/message'
import type { AverageRecord, TimeRange } from '../../src-shared/model/records'
import type { CollisionMap } from '../../src-shared/model/time-maps'
import { MINUTE_MS } from '../../src-shared/model/time'
import { fingerprintOf } from '../store/averages'
import { assembleCollisionMap, DEFAULT_MAP_COLUMNS, type ColumnRow } from '../store/collision-map'
import type { MemberRow } from '../store/members'
import { unpackAverage, type PackedAverage } from '../store/packing'
import { PRIORITY } from '../store/priority'
import type { Store } from '../store/store'
import type { WorkerPool } from '../workers/pool'
import { averageInPool, mapInOrder, withOutcomes } from '../workers/pool-jobs'
import { checkWindowMinutes, windowAt } from './windows'

interface Averaged {
  readonly window: TimeRange
  readonly members: readonly MemberRow[]
  readonly calibrationId: number | null
  /** Null while a member is queued. */
  readonly average: PackedAverage | null
}

/** Few, because the inversion of the sounding on screen waits behind them. */
const WINDOWS_AHEAD_PER_WORKER = 1

/** Averaged profiles, computed when they are first asked for. */
export class Averages {
  private readonly running = new Map<string, Promise<PackedAverage>>()

  constructor(
    private readonly store: Store,
    private readonly pool: WorkerPool,
    private readonly closing: AbortSignal,
  ) {}

  /** The window that holds this time. Its queued soundings move up the queue. */
  async at(pathId: number, timeUtcMs: number, minutes: number): Promise<AverageRecord> {
    const averaged = await this.obtain({ pathId, ...windowAt(timeUtcMs, minutes) })
    if (!averaged.average) this.store.jobs.raiseRange(averaged.window, PRIORITY.awaited)
    return this.recordOf(averaged)
  }

  /** Every window, whole, that holds a sounding of the range. Rising. */
  async *over(range: TimeRange, minutes: number): AsyncGenerator<AverageRecord> {
    for await (const averaged of this.obtainAll(range, minutes, 0)) yield this.recordOf(averaged)
  }

  /** With more windows than columns, only one in each equal span of time is computed. */
  async map(
    range: TimeRange,
    minutes: number,
    maxColumns = DEFAULT_MAP_COLUMNS,
  ): Promise<CollisionMap> {
    const lengthMs = checkWindowMinutes(minutes) * MINUTE_MS
    const { firstUtcMs = 0, lastUtcMs = 0 } = this.store.members.extent(range) ?? {}
    const spanMs = windowAt(lastUtcMs, minutes).toUtcMs - windowAt(firstUtcMs, minutes).fromUtcMs
    const stride = Math.ceil(spanMs / lengthMs / maxColumns)
    const thinnedToMs = stride > 1 ? stride * lengthMs : null
    const rows: ColumnRow[] = []
    for await (const { window, members, average } of this.obtainAll(
      range,
      minutes,
      thinnedToMs ?? 0,
    )) {
      rows.push({
        id: members[members.length >> 1].id,
        timeUtcMs: (window.fromUtcMs + window.toUtcMs) / 2,
        column: average?.mapColumn ? Buffer.from(average.mapColumn) : null,
      })
    }
    return assembleCollisionMap({ rows, thinnedToMs })
  }

  private obtainAll(range: TimeRange, minutes: number, strideMs: number): AsyncGenerator<Averaged> {
    const windows = this.windowsOf(range, checkWindowMinutes(minutes), strideMs)
    return mapInOrder(this.pool, windows, (one) => this.obtain(one), WINDOWS_AHEAD_PER_WORKER)
  }

  private *windowsOf(range: TimeRange, minutes: number, strideMs: number): Generator<TimeRange> {
    for (let { fromUtcMs } = range; ;) {
      this.requireOpen()
      const next = this.store.members.extent({ ...range, fromUtcMs })
      if (!next) return
      const window = windowAt(next.firstUtcMs, minutes)
      yield { pathId: range.pathId, ...window }
      fromUtcMs = Math.max(window.toUtcMs, window.fromUtcMs + strideMs)
    }
  }

  private async obtain(window: TimeRange): Promise<Averaged> {
    // Cached windows need no worker, and a year of them would otherwise hold the main thread.
    await new Promise(setImmediate)
    this.requireOpen()
    // One snapshot: members, settings and fingerprint must agree while another process writes.
    const { pending, ...found } = this.store.inSnapshot(() => {
      const members = this.store.members.list(window)
      if (members.some(({ ok }) => ok === null))
        return { members, calibrationId: null, pending: null }
      // Levels from either side of a change of equipment cannot be pooled.
      const byCalibration = groups(members, ({ calibrationId }) => calibrationId).reverse()
      const [calibrationId = null, alike = []] =
        greatest(byCalibration, ([, rows]) => rows.length) ?? []
      const fingerprint = fingerprintOf(members)
      const pending =
        this.store.averages.get(window, fingerprint) ??
        this.running.get(fingerprint) ??
        this.compute(window, fingerprint, alike, calibrationId)
      return { members, calibrationId, pending }
    })
    const average = await pending
    this.requireOpen()
    return { window, ...found, average }
  }

  private compute(
    window: TimeRange,
    fingerprint: string,
    rows: readonly MemberRow[],
    calibrationId: number | null,
  ): Promise<PackedAverage> {
    const { store } = this
    const computing = averageInPool(
      this.pool,
      withOutcomes(store.members.read(rows)),
      store.paths.get(window.pathId).settings,
      calibrationId === null ? undefined : store.calibrations.response(calibrationId),
    )
      .then(({ workerLost, ...average }) => {
        this.requireOpen()
        if (!workerLost && rows.length > 0) store.averages.put(window, fingerprint, average)
        return average
      })
      .finally(() => this.running.delete(fingerprint))
    this.running.set(fingerprint, computing)
    return computing
  }

  private recordOf({ window, members, calibrationId, average }: Averaged): AverageRecord {
    return {
      ...window,
      soundingCount: members.length,
      outcome: average && unpackAverage(average.data),
      provisional: false,
      calibration: this.store.calibrations.summary(calibrationId),
    }
  }

  private requireOpen(): void {
    if (this.closing.aborted) throw new Refusal('station.closed')
  }
}
