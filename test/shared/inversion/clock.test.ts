import { mean, range } from 'd3-array'
import { describe, expect, it } from 'vitest'
import { combinedClockOffset } from '../../../src-shared/inversion/rays/clock'
import { seededRandom } from '../../../src-shared/numerics/random'
import { loadCase } from '../cases'
import { loadDay } from '../days'
import { rms } from '../random-worlds'
import { everyNth, late, raysOf } from './delays'

describe.each(['equinox', 'summer'])('the second hop of the %s day', (name) => {
  const { soundings, settings } = loadDay(name)

  it.each([0, 0.03, -0.03, 0.1, 0.3, -0.3])('finds an offset of %f ms', (offsetMs) => {
    const results = everyNth(soundings, 48).map((one) => raysOf(late(one, offsetMs), settings))
    const estimates = results.map(({ clockOffset }) => clockOffset)
    expect(rms(estimates.map((one) => one.offsetMs - offsetMs))).toBeLessThan(0.02)
    expect(rms(estimates.map((one) => (one.offsetMs - offsetMs) / one.sigmaMs))).toBeLessThan(1.4)
    const combined = combinedClockOffset(estimates)
    expect(Math.abs(combined.offsetMs - offsetMs)).toBeLessThan(2 * combined.sigmaMs)
    expect(combined.sigmaMs).toBeLessThan(0.008)
    const codes = Math.abs(offsetMs) < 0.05 ? [] : ['clock-offset']
    for (const { checks } of results) expect(checks.map(({ code }) => code)).toEqual(codes)
  })

  it('is content with the right setting, which restores the heights', () => {
    const set = raysOf(late(soundings[0], 0.3), { ...settings, delayOffsetMs: 0.3 })
    const exact = raysOf(soundings[0], settings)
    expect(set.checks).toEqual([])
    expect(set.hmF2Km).toBeCloseTo(exact.hmF2Km, 1)
    expect(set.clockOffset.offsetMs).toBeCloseTo(0.3 + exact.clockOffset.offsetMs, 3)
  })
})

it('one hop gives no estimate', () => {
  const { sounding, settings } = loadCase('day-field')
  expect(raysOf(sounding, settings).clockOffset).toBeNull()
})

describe('combined estimates', () => {
  const drawn = (seed, scatterMs) => {
    const random = seededRandom(seed)
    return range(24).map(() => ({ offsetMs: 0.2 + random.normal(scatterMs), sigmaMs: 0.01 }))
  }

  it('are null without any, and no surer than a lone one', () => {
    expect(combinedClockOffset([])).toBeNull()
    const lone = combinedClockOffset([{ offsetMs: 0.2, sigmaMs: 0.01 }])
    expect(lone.offsetMs).toBeCloseTo(0.2, 12)
    expect(lone.sigmaMs).toBeGreaterThanOrEqual(0.01)
  })

  it('ignore wild ones, and the order', () => {
    const all = [...drawn(1, 0.01), ...range(4).map(() => ({ offsetMs: 3, sigmaMs: 0.005 }))]
    expect(Math.abs(combinedClockOffset(all).offsetMs - 0.2)).toBeLessThan(0.006)
    expect(combinedClockOffset(all.toReversed())).toEqual(combinedClockOffset(all))
  })

  it('keep an honest error when each understates its own tenfold', () => {
    const results = range(200).map((seed) => combinedClockOffset(drawn(seed, 0.1)))
    const coverage = mean(results, (one) => +(Math.abs(one.offsetMs - 0.2) < 1.96 * one.sigmaMs))
    expect(coverage).toBeGreaterThan(0.9)
    expect(coverage).toBeLessThan(0.99)
  })
})
