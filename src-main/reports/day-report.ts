import type { Check } from '../../src-shared/model/check'
import type { DayFindings } from '../../src-shared/model/day-solution'
import type { LogRecord } from '../../src-shared/model/log'
import type { Message } from '../../src-shared/model/message'
import type {
  CalibrationSummary,
  PathRecord,
  SoundingSummary,
} from '../../src-shared/model/records'
import type { AbsorptionMap, CollisionMap, LossSeries } from '../../src-shared/model/time-maps'
import type { Site } from '../../src-shared/model/sounding'
import { DAY_MS } from '../../src-shared/model/time'
import type { Station } from '../station/station'
import { finishedSoundings, hoursOf, type Hour } from './results'

export interface ReportedSounding extends Pick<
  SoundingSummary,
  'timeUtcMs' | 'review' | 'counted' | 'edited' | 'partial'
> {
  readonly failure: Message | null
  readonly checks: readonly Check[]
  readonly warnings: readonly Message[]
  readonly calibration: CalibrationSummary | null
}

/** All that a document says of one path's UTC day, as plain data that a worker can be sent. */
export interface DayReport {
  readonly path: PathRecord
  readonly dayUtcMs: number
  readonly madeUtcMs: number
  /** What the day's first file says of the station. */
  readonly site: Site | undefined
  readonly soundings: readonly ReportedSounding[]
  readonly hours: readonly Hour[]
  /** Under the calibration of the day's end. Null if the day has no solution. */
  readonly findings: DayFindings | null
  /** The day solution, with a column for each hour. */
  readonly collisionMap: CollisionMap
  readonly absorptionMap: AbsorptionMap
  readonly series: LossSeries
  /** The day solution's, hour by hour. */
  readonly losses: LossSeries
  /** Newest first. */
  readonly events: readonly LogRecord[]
}

/** A sounding every five seconds still gets its own point, so the day's extremes are true. */
const MAX_SERIES_POINTS = 20_000
const HOUR_MINUTES = 60
const MAX_EVENTS = 10_000

export async function gatherDay(
  station: Station,
  path: PathRecord,
  dayUtcMs: number,
): Promise<DayReport> {
  const day = { pathId: path.id, fromUtcMs: dayUtcMs, toUtcMs: dayUtcMs + DAY_MS }
  const soundings: ReportedSounding[] = []
  let site: Site | undefined
  for await (const one of finishedSoundings(station, day)) {
    const { timeUtcMs, review, counted, edited, partial } = one
    const { outcome, calibration } = one.result
    site ??= one.sounding.site
    soundings.push({
      timeUtcMs,
      review,
      counted,
      edited,
      partial,
      calibration,
      failure: outcome.ok ? null : outcome.reason,
      checks: outcome.ok ? outcome.checks : [],
      warnings: outcome.ok ? outcome.warnings : [],
    })
  }
  const hours: Hour[] = []
  for await (const hour of hoursOf(station, day)) hours.push(hour)
  return {
    path,
    dayUtcMs,
    madeUtcMs: Date.now(),
    site,
    soundings,
    hours,
    findings: station.averages.findingsAt(path.id, dayUtcMs + DAY_MS - 1),
    collisionMap: await station.averages.storedMap(day, HOUR_MINUTES),
    absorptionMap: station.absorptionMap(day),
    series: station.lossSeries(day, MAX_SERIES_POINTS),
    losses: await station.averages.losses(day, HOUR_MINUTES),
    events: station.journal
      .list({ ...day, limit: MAX_EVENTS })
      .filter(({ message }) => message.key !== 'report.log.written'),
  }
}
