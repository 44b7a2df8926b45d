import { Refusal } from '../../src-shared/model/message'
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
  resolve(): void
  reject(refusal: Refusal): void
}

/** Feeds queued soundings to the pool. It claims one a worker, so priorities act at once. */
export class InversionQueue {
  private readonly running = new Set<Claim>()
  private readonly waiters: Waiter[] = []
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
    const { jobs } = this.store
    try {
      if (!this.checkedAlgorithm) jobs.requeueOlderAlgorithms()
      this.checkedAlgorithm = true
      jobs.releaseAbandoned()
      while (this.running.size < this.pool.size) {
        const claim = jobs.claim(LEASE_IN_JOB_TIMEOUTS * this.pool.jobTimeoutMs)
        if (!claim) break
        void this.invert(claim)
      }
      if (this.waiters.length > 0 && jobs.isEmpty()) {
        for (const waiter of this.waiters.splice(0)) waiter.resolve()
      }
    } catch (error) {
      this.reportFault(error)
    }
  }

  /** Resolves when nothing is queued, whichever process inverts. Rejects at a fault. */
  whenIdle(): Promise<void> {
    if (this.stopped) return Promise.reject(new Refusal('station.closed'))
    return new Promise((resolve, reject) => {
      this.waiters.push({ resolve, reject })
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
      const outcome = await invertInPool(this.pool, claim.data, claim.settings)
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
