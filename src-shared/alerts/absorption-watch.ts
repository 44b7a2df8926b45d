import { utcStamp } from '../charts/labels'
import type { LogLevel } from '../model/log'
import { message, type Message } from '../model/message'
import type { TraceSounding } from '../model/sounding'
import {
  baselineOf,
  changeFrom,
  levelsOf,
  type Baseline,
  type Change,
  type Levels,
} from './baseline'
import type { AlertThresholds } from './thresholds'

const MINUTE_MS = 60_000
/** An hour, with room for a schedule that slips. */
export const BASELINE_MS = 65 * MINUTE_MS
const LEAST_SOUNDINGS = 3
/** By then the Sun has moved too far for the baseline to say what is usual. */
const LONGEST_EPISODE_MS = 180 * MINUTE_MS
/** A weakening counts only this many standard errors above zero. */
const LEAST_SIGMAS = 3
/** Absorption that removes the lowest echoes weakens the next ones; a trace that was missed does not. */
const BLACKOUT_WEAKENING_DB = 3
/** An episode lasts down to this share of the thresholds, so that a value near one does not flap. */
const LASTING_SHARE = 0.5

export interface Notice {
  readonly level: LogLevel
  readonly message: Message
}

interface Episode {
  readonly baseline: Baseline
  readonly startUtcMs: number
  /** Its soundings so far, while they are too few to raise the alarm. */
  readonly unconfirmed: Levels[]
  /** What its first sounding showed. */
  readonly symptom: Message
  raised: boolean
  calmInRow: number
}

function symptomOf(
  change: Change,
  thresholds: AlertThresholds,
  share: number,
  time: string,
): Message | null {
  const { weakening, usualLowestMHz, lowestMHz } = change
  const { absorptionDb, blackoutMHz } = thresholds
  if (blackoutMHz !== null) {
    if (lowestMHz === null) return message('alert.blackout.total', { time })
    const weaker = !weakening || weakening.db >= share * BLACKOUT_WEAKENING_DB
    if (weaker && lowestMHz - usualLowestMHz >= share * blackoutMHz - 1e-6) {
      const [from, to] = [usualLowestMHz.toFixed(1), lowestMHz.toFixed(1)]
      return message('alert.blackout', { time, from, to })
    }
  }
  if (absorptionDb === null || !weakening) return null
  if (weakening.db < share * Math.max(absorptionDb, LEAST_SIGMAS * weakening.errorDb)) return null
  const [db, frequency] = [weakening.db.toFixed(0), weakening.upToMHz.toFixed(1)]
  return message('alert.absorption', { time, db, frequency })
}

/** Follows one path's soundings, and tells when sudden absorption starts and ends. */
export class AbsorptionWatch {
  private history: Levels[]
  private episode: Episode | null = null
  private lastUtcMs: number

  /** `earlier` soundings, oldest first, give a baseline from the start. */
  constructor(earlier: readonly TraceSounding[] = []) {
    this.history = earlier.map(levelsOf)
    this.lastUtcMs = earlier.at(-1)?.timeUtcMs ?? -Infinity
  }

  observe(sounding: TraceSounding, thresholds: AlertThresholds): Notice | null {
    const { timeUtcMs } = sounding
    // A latecomer is passed over. A longer step back is a clock that has been put right.
    if (timeUtcMs <= this.lastUtcMs && timeUtcMs > this.lastUtcMs - BASELINE_MS) return null
    this.lastUtcMs = timeUtcMs
    const levels = levelsOf(sounding)
    return this.episode?.raised
      ? this.follow(this.episode, levels, thresholds)
      : this.lookOut(levels, thresholds)
  }

  private lookOut(levels: Levels, thresholds: AlertThresholds): Notice | null {
    const isRecent = ({ timeUtcMs }: Levels): boolean =>
      timeUtcMs < levels.timeUtcMs && timeUtcMs >= levels.timeUtcMs - BASELINE_MS
    this.history = this.history.filter(isRecent)
    if (!this.episode?.unconfirmed.some(isRecent)) this.episode = null
    const baseline =
      this.episode?.baseline ??
      (this.history.length >= LEAST_SOUNDINGS ? baselineOf(this.history) : null)
    const startUtcMs = this.episode?.startUtcMs ?? levels.timeUtcMs
    // A flare decays within minutes, so the soundings that confirm one need show less.
    const share = this.episode ? LASTING_SHARE : 1
    const symptom =
      baseline && symptomOf(changeFrom(baseline, levels), thresholds, share, utcStamp(startUtcMs))
    if (!baseline || !symptom) {
      this.history.push(levels)
      this.episode = null
      return null
    }
    this.episode ??= { baseline, startUtcMs, symptom, unconfirmed: [], raised: false, calmInRow: 0 }
    this.episode.raised = this.episode.unconfirmed.push(levels) >= thresholds.soundingsInRow
    return this.episode.raised ? { level: 'alarm', message: this.episode.symptom } : null
  }

  private follow(episode: Episode, levels: Levels, thresholds: AlertThresholds): Notice | null {
    const time = utcStamp(levels.timeUtcMs)
    const lastedMs = levels.timeUtcMs - episode.startUtcMs
    // A drift that was real for an hour would, carried on, explain any absorption away.
    const change = changeFrom({ ...episode.baseline, driftDbPerMs: 0 }, levels)
    const silent = change.lowestMHz === null
    const calm = !silent && !symptomOf(change, thresholds, LASTING_SHARE, time)
    episode.calmInRow = calm ? episode.calmInRow + 1 : 0
    const cleared = episode.calmInRow >= thresholds.soundingsInRow
    if (!cleared && lastedMs >= 0 && lastedMs < LONGEST_EPISODE_MS) return null

    this.episode = null
    this.history = [levels]
    const minutes = Math.round(Math.abs(lastedMs) / MINUTE_MS)
    return cleared
      ? { level: 'info', message: message('alert.absorption.cleared', { time, minutes }) }
      : { level: 'warning', message: message('alert.absorption.expired', { time, minutes }) }
  }
}
