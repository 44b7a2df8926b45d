import { range } from 'd3-array'
import { expect, it } from 'vitest'
import { WAVES } from '../../../src-shared/inversion/collisions/assumptions'
import { crestAt, liftsOf } from '../../../src-shared/inversion/collisions/crests'
import { MINUTE_MS } from '../../../src-shared/model/time'

/** A parabolic layer that is raised as a whole, every 5 minutes for 6 hours. */
const soundingsOf = (raisedKm) =>
  range(0, 391, 5).map((minutes) => ({
    timeUtcMs: minutes * MINUTE_MS,
    zenithDeg: null,
    density: range(160, 290).map((km) => ({
      heightKm: km + raisedKm(minutes),
      perCm3: 1e6 * (1 - ((300 - km) / 150) ** 2),
      sounded: true,
    })),
  }))

it('finds a wave, less what a Gaussian running mean keeps of it', () => {
  const turnPerMinute = (2 * Math.PI) / 60
  const waveKm = (minutes) => 4 * Math.sin(turnPerMinute * minutes)
  const kept = Math.exp(-(((turnPerMinute * WAVES.smoothingMs) / MINUTE_MS) ** 2) / 2)
  const lifts = liftsOf(soundingsOf(waveKm))
  for (const index of range(15, 64))
    expect(lifts[index](230)).toBeCloseTo((1 - kept) * waveKm(5 * index), 1)
})

it('takes neither a steady rise nor the E region for a wave', () => {
  expect(liftsOf(soundingsOf((minutes) => minutes / 6))[36](250)).toBeCloseTo(0, 9)
  expect(liftsOf(soundingsOf((minutes) => 4 * Math.sin(minutes)))[36](110)).toBe(0)
})

it('gives a lone sounding no lift', () => {
  expect(liftsOf(soundingsOf(() => 5).slice(0, 1))[0](230)).toBe(0)
})

it('reads the stretch from the lift below the apex, and none in the E region', () => {
  const lift = (km) => (km < 150 ? 0 : 0.02 * km)
  expect(crestAt(lift, 250).liftKm).toBe(5)
  expect(crestAt(lift, 250).stretch).toBeCloseTo(0.02, 12)
  expect(crestAt(lift, 152).stretch).toBeLessThan(0.02)
  expect(crestAt(lift, 110)).toEqual({ liftKm: 0, stretch: 0 })
})
