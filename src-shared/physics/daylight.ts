import { getTimes } from 'suncalc'
import type { Coordinates } from '../model/path'
import { DAY_MS } from '../model/time'

/** Solar midnights are not quite a day apart, which must not cut a polar day into pieces. */
const SEAM_MS = 120_000

export interface SunlitSpan {
  readonly fromUtcMs: number
  readonly toUtcMs: number
}

/**
 * The times from sunrise to sunset on the ground, rising and cut to the range.
 * An end that lies strictly inside the range is a sunrise or a sunset.
 */
export function sunlitSpans(place: Coordinates, fromUtcMs: number, toUtcMs: number): SunlitSpan[] {
  const longitudeDeg = ((place.longitudeDeg + 180) % 360) - 180
  const spans: [number, number][] = []
  // Half-day steps meet each solar day, wherever its borders lie.
  for (let time = fromUtcMs - DAY_MS; time <= toUtcMs + DAY_MS; time += DAY_MS / 2) {
    const sun = getTimes(new Date(time), place.latitudeDeg, longitudeDeg)
    if (sun.alwaysDown) continue
    const noonUtcMs = sun.solarNoon.getTime()
    const rise = sun.sunrise?.getTime() ?? noonUtcMs - DAY_MS / 2
    const set = sun.sunset?.getTime() ?? noonUtcMs + DAY_MS / 2
    const last = spans.at(-1)
    if (last && rise <= last[1] + SEAM_MS) last[1] = Math.max(last[1], set)
    else spans.push([rise, set])
  }
  return spans
    .filter(([rise, set]) => set > fromUtcMs && rise < toUtcMs)
    .map(([rise, set]) => ({
      fromUtcMs: Math.max(rise, fromUtcMs),
      toUtcMs: Math.min(set, toUtcMs),
    }))
}
