import { Refusal } from '../../src-shared/model/message'
import type { TimeRange } from '../../src-shared/model/records'
import { databaseRefusal } from '../store/database'
import type { Claim } from '../store/jobs'
import type { Store } from '../store/store'
import type { WorkerPool } from '../workers/pool'
import { invertInPool } from '../workers/pool-jobs'
import type { StationEvents } from './events'

/** A claimed job may wait in the pool behind others before its own time starts. */
const LEASE_IN_JOB_TIMEOUTS = 3
const RETRY_AFTER_FAULT_MS = 5000

interface Waiter {
  isDone(): boolean
  resolve(): void
  reject(refusal: Refusal): void
}

/** Feeds queued soundings to the pool. It claims one a worker, so priorities act at once. */
export class InversionQueue {
  private readonly running = new Set<Claim>()
  private waiters: Waiter[] = []
  private nextStep: NodeJS.Immediate | undefined
  private pausedUntilMs = 0
  private checkedAlgorithm = false
  private stopped = false

  constructor(
    private readonly store: Store,
    private readonly pool: WorkerPool,
    private readonly events: StationEvents,
  ) {}

  /** Starts whatever can start. Never throws: a fault is reported and the work is tried later. */
  wake(): void {
    if (this.stopped || performance.now() < this.pausedUntilMs) return
    const { jobs, stale } = this.store
    try {
      if (!this.checkedAlgorithm) jobs.requeueOlderAlgorithms()
      this.checkedAlgorithm = true
      jobs.releaseAbandoned()
      while (this.running.size < this.pool.size) {
        const claim = jobs.claim(LEASE_IN_JOB_TIMEOUTS * this.pool.jobTimeoutMs)
        if (!claim) break
        void this.invert(claim)
      }
      // A free worker goes on with the stale ranges, after other work has had its turn.
      clearImmediate(this.nextStep)
      if (this.running.size < this.pool.size && !stale.isEmpty()) {
        this.nextStep = setImmediate(() => this.wake())
      }
      const done = this.waiters.filter((waiter) => waiter.isDone())
      this.waiters = this.waiters.filter((waiter) => !done.includes(waiter))
      for (const waiter of done) waiter.resolve()
    } catch (error) {
      this.reportFault(error)
    }
  }

  /** Resolves when nothing (of the range) is queued, whichever process inverts. Rejects at a fault. */
  whenIdle(range?: TimeRange): Promise<void> {
    const { jobs } = this.store
    const isDone = (): boolean => (range ? !jobs.hasQueued(range) : jobs.isEmpty())
    if (this.stopped) return Promise.reject(new Refusal('station.closed'))
    return new Promise((resolve, reject) => {
      this.waiters.push({ isDone, resolve, reject })
      this.wake()
    })
  }

  reportFault(error: unknown): void {
    const refusal = databaseRefusal(error, this.store.file)
    this.pausedUntilMs = performance.now() + RETRY_AFTER_FAULT_MS
    this.events.emit({ type: 'fault', message: refusal.reason })
    for (const waiter of this.waiters.splice(0)) waiter.reject(refusal)
  }

  stop(): void {
    this.stopped = true
    for (const waiter of this.waiters.splice(0)) waiter.reject(new Refusal('station.closed'))
    for (const claim of this.running) this.giveBack(claim)
  }

  private async invert(claim: Claim): Promise<void> {
    this.running.add(claim)
    try {
      const { data, settings, calibrationId, scaling, edit } = claim
      const calibration =
        calibrationId === null ? undefined : this.store.calibrations.response(calibrationId)
      const outcome = await invertInPool(this.pool, data, settings, { calibration, scaling, edit })
      if (this.stopped) return
      if (this.store.jobs.finish(claim, outcome)) {
        this.events.soundingsChanged(claim.pathId, claim.timeUtcMs)
      }
    } catch (error) {
      if (this.stopped) return
      this.giveBack(claim)
      this.reportFault(error)
    }
    this.running.delete(claim)
    this.wake()
  }

  private giveBack(claim: Claim): void {
    try {
      this.store.jobs.release(claim.token)
    } catch {
      // The claim now counts as abandoned, and is freed once the database can be written.
    }
  }
}
