import type { Range } from '../../../src-shared/charts/axes'
import type { Translator } from '../../../src-shared/charts/chart'
import { message, type Message } from '../../../src-shared/model/message'
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../../src-shared/model/time'
import { clamp } from '../../../src-shared/numerics/grid'
import { readSpan } from '../../parts/dates'

const YEAR_MS = 365 * DAY_MS

const SHORTEST_MS = HOUR_MS
export const LONGEST_MS = YEAR_MS + DAY_MS
export const PRESETS_MS = [HOUR_MS, 6 * HOUR_MS, DAY_MS, 7 * DAY_MS, 30 * DAY_MS, YEAR_MS]

export const lengthOf = ({ min, max }: Range): number => max - min

export const clampLength = (lengthMs: number): number =>
  clamp(Math.round(lengthMs / MINUTE_MS) * MINUTE_MS, SHORTEST_MS, LONGEST_MS)

export const endingAt = (endUtcMs: number, lengthMs: number): Range => ({
  min: endUtcMs - lengthMs,
  max: endUtcMs,
})

const nextMultiple = (utcMs: number, stepMs: number): number =>
  (Math.floor(utcMs / stepMs) + 1) * stepMs

export const dayOf = (utcMs: number): Range => endingAt(nextMultiple(utcMs, DAY_MS), DAY_MS)

/** On whole minutes, so that the fields say exactly what is shown. */
export function centredOn(middleUtcMs: number, wantedMs: number): Range {
  const lengthMs = clampLength(wantedMs)
  return endingAt(Math.round((middleUtcMs + lengthMs / 2) / MINUTE_MS) * MINUTE_MS, lengthMs)
}

export const scaled = (range: Range, factor: number): Range =>
  centredOn((range.min + range.max) / 2, factor * lengthOf(range))

/** The end moves in steps of about a hundredth of the length or less, so a year is seldom redrawn. */
export function liveEnd(nowUtcMs: number, lengthMs: number): number {
  const stepMs = [DAY_MS, HOUR_MS, 5 * MINUTE_MS].find((step) => 100 * step <= lengthMs)
  return nextMultiple(nowUtcMs, stepMs ?? MINUTE_MS)
}

/** Keeps the end, unless the record stops earlier: the shorter range could then be empty. */
export function withLength(range: Range, lengthMs: number, lastUtcMs: number | null): Range {
  const stopsInside = lastUtcMs !== null && lastUtcMs >= range.min && lastUtcMs < range.max
  const finalUtcMs = stopsInside ? lastUtcMs : range.max - 1
  return endingAt(nextMultiple(finalUtcMs, lengthMs >= DAY_MS ? DAY_MS : HOUR_MS), lengthMs)
}

export type TypedRange =
  | { readonly range: Range }
  | { readonly range?: undefined; readonly field: 'from' | 'to'; readonly error: Message }

export function readRange(typedFrom: string, typedTo: string): TypedRange {
  const { fromUtcMs, toUtcMs, errors } = readSpan(typedFrom, typedTo, true)
  if (errors.from) return { field: 'from', error: errors.from }
  if (errors.to) return { field: 'to', error: errors.to }
  const range = { min: fromUtcMs ?? NaN, max: toUtcMs ?? NaN }
  if (lengthOf(range) < SHORTEST_MS) return { field: 'to', error: message('time.error.short') }
  if (lengthOf(range) > LONGEST_MS) return { field: 'to', error: message('time.error.long') }
  return { range }
}

export function lengthText(t: Translator, lengthMs: number): string {
  const count = (unitMs: number): number => Number((lengthMs / unitMs).toFixed(1))
  if (lengthMs === YEAR_MS) return t('time.year')
  if (lengthMs > 2 * DAY_MS) return t('time.days', { count: count(DAY_MS) })
  if (lengthMs >= HOUR_MS) return t('time.hours', { count: count(HOUR_MS) })
  return t('time.minutes', { count: count(MINUTE_MS) })
}
