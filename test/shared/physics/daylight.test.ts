import fc from 'fast-check'
import { expect, it } from 'vitest'
import { sunlitSpans } from '../../../src-shared/physics/daylight'

const DAY = 86_400_000
const RADIANS = Math.PI / 180

/** The Sun's true altitude, from the low-precision almanac series: good to about 0.02°. */
function altitudeDeg({ latitudeDeg, longitudeDeg }, utcMs: number) {
  const days = (utcMs - Date.UTC(2000, 0, 1, 12)) / DAY
  const anomaly = (357.528 + 0.9856003 * days) * RADIANS
  const ecliptic =
    (280.46 + 0.9856474 * days + 1.915 * Math.sin(anomaly) + 0.02 * Math.sin(2 * anomaly)) * RADIANS
  const tilt = 23.436 * RADIANS
  const ascension = Math.atan2(Math.cos(tilt) * Math.sin(ecliptic), Math.cos(ecliptic))
  const declination = Math.asin(Math.sin(tilt) * Math.sin(ecliptic))
  const hour = (280.46062 + 360.98564737 * days + longitudeDeg) * RADIANS - ascension
  const latitude = latitudeDeg * RADIANS
  return (
    Math.asin(
      Math.sin(latitude) * Math.sin(declination) +
        Math.cos(latitude) * Math.cos(declination) * Math.cos(hour),
    ) / RADIANS
  )
}

it('covers just the times when the Sun is up, anywhere and in any season', () => {
  const place = fc.record({
    latitudeDeg: fc.integer({ min: -85, max: 85 }),
    longitudeDeg: fc.integer({ min: -180, max: 360 }),
  })
  const property = fc.property(place, fc.integer({ min: 0, max: 8760 }), (place, hours) => {
    const from = Date.UTC(2024, 0, 1, hours)
    const spans = sunlitSpans(place, from, from + 2 * DAY)
    for (let time = from; time < from + 2 * DAY; time += 120_000) {
      const aboveDeg = altitudeDeg(place, time) + 0.833
      const lit = spans.some(({ fromUtcMs, toUtcMs }) => time >= fromUtcMs && time < toUtcMs)
      // Near the poles the declination moves this far within the half day that it is held fixed.
      if (Math.abs(aboveDeg) > 0.25 && lit !== aboveDeg > 0) return false
    }
    return true
  })
  fc.assert(property, { seed: 1, numRuns: 300 })
})

it('gives a polar day as one span, and a polar night as none', () => {
  const tromso = { latitudeDeg: 69.6, longitudeDeg: 19.2 }
  const [fromUtcMs, toUtcMs] = [Date.UTC(2024, 5, 1), Date.UTC(2024, 6, 1)]
  expect(sunlitSpans(tromso, fromUtcMs, toUtcMs)).toEqual([{ fromUtcMs, toUtcMs }])
  expect(sunlitSpans(tromso, Date.UTC(2024, 11, 5), Date.UTC(2025, 0, 5))).toEqual([])
})
