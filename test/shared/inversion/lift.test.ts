import { range } from 'd3-array'
import { expect, it } from 'vitest'
import { LIFT } from '../../../src-shared/inversion/collisions/assumptions'
import { liftsOf } from '../../../src-shared/inversion/collisions/lift'
import { MINUTE_MS } from '../../../src-shared/model/time'

/** A parabolic layer that is raised as a whole, every 5 minutes for 6 hours. */
const soundingsOf = (raisedKm) =>
  range(0, 361, 5).map((minutes) => ({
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
  const kept = Math.exp(-(((turnPerMinute * LIFT.smoothingMs) / MINUTE_MS) ** 2) / 2)
  const lifts = liftsOf(soundingsOf(waveKm))
  for (const index of range(12, 61))
    expect(lifts[index](230)).toBeCloseTo((1 - kept) * waveKm(5 * index), 1)
})

it('takes neither a steady rise nor the E region for a wave', () => {
  expect(liftsOf(soundingsOf((minutes) => minutes / 6))[36](250)).toBeCloseTo(0, 9)
  expect(liftsOf(soundingsOf((minutes) => 4 * Math.sin(minutes)))[36](110)).toBe(0)
})

it('gives a lone sounding no lift', () => {
  expect(liftsOf(soundingsOf(() => 5).slice(0, 1))[0](230)).toBe(0)
})
