import { HOUR_MS } from '../../../src-shared/model/time'
import { isStale } from '../../parts/link-state'

export const COURSE_MS = 24 * HOUR_MS

export interface Freshness {
  /** `idle`: no source feeds the path, so no sounding is due. */
  readonly state: 'current' | 'stale' | 'idle'
  readonly ageMs: number
}

export interface Evidence {
  /** The time that the latest sounding carries. */
  readonly timeUtcMs: number
  /** When a running source last delivered; null if none has. */
  readonly arrivalUtcMs: number | null
  /** Of each running source. */
  readonly intervalsS: readonly number[]
  /** A simulation keeps a clock of its own. */
  readonly simulated: boolean
}

/** Data are stale after two missed soundings, and also if they are old when they arrive. */
export function freshnessOf(evidence: Evidence, nowUtcMs: number): Freshness {
  const { timeUtcMs, arrivalUtcMs, intervalsS, simulated } = evidence
  const ownAgeMs = nowUtcMs - timeUtcMs
  if (intervalsS.length === 0) return { state: 'idle', ageMs: ownAgeMs }
  const intervalS = Math.min(...intervalsS)
  const waitMs = arrivalUtcMs === null ? ownAgeMs : nowUtcMs - arrivalUtcMs
  // A sounding carries the start of its sweep, so it may rightly be an interval old.
  if (!simulated && ownAgeMs > waitMs && isStale(ownAgeMs - 1000 * intervalS, intervalS)) {
    return { state: 'stale', ageMs: ownAgeMs }
  }
  return { state: isStale(waitMs, intervalS) ? 'stale' : 'current', ageMs: waitMs }
}

/** On a whole hour. It runs on to the present, so that an outage shows, for up to half the plot. */
export function courseEndUtcMs(latestUtcMs: number, nowUtcMs: number): number {
  const recent = nowUtcMs > latestUtcMs && nowUtcMs - latestUtcMs < COURSE_MS / 2
  return (Math.floor((recent ? nowUtcMs : latestUtcMs) / HOUR_MS) + 1) * HOUR_MS
}
