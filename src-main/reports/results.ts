import { setImmediate as nextTurn } from 'node:timers/promises'
import type {
  AverageRecord,
  SoundingDetail,
  StoredResult,
  TimeRange,
} from '../../src-shared/model/records'
import type { AverageOutcome } from '../../src-shared/model/result'
import { DAY_MS } from '../../src-shared/model/time'
import type { Station } from '../station/station'

export type FinishedSounding = SoundingDetail & { readonly result: StoredResult }
export type Hour = AverageRecord & { readonly outcome: AverageOutcome }

const HOUR_MINUTES = 60

/** The days of the range that hold soundings. */
export const filledDays = (station: Station, range: TimeRange): TimeRange[] =>
  station
    .listDays(range.pathId)
    .filter(({ startUtcMs }) => startUtcMs >= range.fromUtcMs && startUtcMs < range.toUtcMs)
    .map(({ startUtcMs }) => ({ ...range, fromUtcMs: startUtcMs, toUtcMs: startUtcMs + DAY_MS }))

/** Each sounding once it is inverted, leaving the thread to other work in between. */
export async function* finishedSoundings(
  station: Station,
  range: TimeRange,
): AsyncGenerator<FinishedSounding> {
  await station.whenInverted(range)
  for (const { id } of station.listSoundings(range)) {
    await nextTurn()
    let detail = station.getSounding(id)
    // A change of settings may have made it stale just now.
    while (detail && !detail.result) {
      await station.whenInverted(range)
      detail = station.getSounding(id)
    }
    if (detail?.result) yield { ...detail, result: detail.result }
  }
}

/** The station's hourly averages, for the hours that hold a sounding. */
export async function* hoursOf(station: Station, day: TimeRange): AsyncGenerator<Hour> {
  await station.whenInverted(day)
  for await (let record of station.averages.over(day, HOUR_MINUTES)) {
    while (!record.outcome) {
      await station.whenInverted(day)
      record = await station.averages.at(day.pathId, record.fromUtcMs, HOUR_MINUTES)
    }
    yield await orLoneProfile(station, { ...record, outcome: record.outcome })
  }
}

/** An average needs two profiles, so a station that sounds once an hour would have none. */
async function orLoneProfile(station: Station, hour: Hour): Promise<Hour> {
  const { pathId, fromUtcMs, toUtcMs, outcome: average } = hour
  if (average.ok || average.reason.key !== 'failure.tooFewToAverage') return hour
  const soundings = finishedSoundings(station, { pathId, fromUtcMs, toUtcMs })
  for await (const { counted, result } of soundings) {
    if (!counted || !result.outcome.ok || result.outcome.collisions.length === 0) continue
    const { ok, collisions, fits, lowerLossDb, amplitudeSigmaDb, warnings, limits } = result.outcome
    const profile = { ok, collisions, fits, lowerLossDb, amplitudeSigmaDb, warnings, limits }
    const outcome = { ...profile, soundingCount: 1, absorption: [], checks: [] }
    return { ...hour, outcome, calibration: result.calibration }
  }
  return hour
}
