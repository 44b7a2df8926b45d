import { max, mean, range, sum } from 'd3-array'
import { describe, expect, it } from 'vitest'
import { densityPerCm3, LIGHT_KM_PER_MS } from '../../../src-shared/model/units'
import { collisionsFromTable, densityFromTable } from '../../../src-shared/physics/profiles'
import { loadCase } from '../cases'
import { loadDay } from '../days'
import { heightErrorsKm, rms } from '../random-worlds'
import { altered, everyNth, raysOf } from './delays'

it.each([
  ['paper', 0.03, 0.003],
  ['paper-field', 0.07, 0.003],
  ['paper-noisy', 0.35, 0.015],
  ['uncalibrated', 0.35, 0.02],
  ['night-noisy', 0.9, 0.012],
  ['day-field', 1.2, 0.04],
])('%s gives heights within %f km and spreading within %f dB', (name, heightKm, spreadingDb) => {
  const known = loadCase(name)
  const { points, rays } = raysOf(known.sounding, known.settings)
  // So near the peak, a height says little about the density.
  const errorsKm = heightErrorsKm(points, densityFromTable(known.density)).slice(0, -3)
  expect(rms(errorsKm)).toBeLessThan(heightKm)
  expect(rays).toHaveLength(known.sounding.points.length)
  const errorsDb = rays.map(({ echo: { point }, spreadingDb: foundDb }) => {
    const truth = known.rays.find(
      (ray) =>
        ray.mode === point.mode &&
        Math.abs(ray.frequency_mhz - point.frequencyMHz) < 1e-4 &&
        Math.abs(ray.delay_ms - point.delayMs) < 0.03,
    )
    return foundDb - truth.divergence_loss_db
  })
  expect(rms(errorsDb)).toBeLessThan(spreadingDb)
})

describe.each([
  ['equinox', 0.12],
  ['summer', 0.07],
])('the %s day', (name, worstDex) => {
  const { soundings, settings, truths } = loadDay(name)
  const E_REGION_KM = range(88, 140)

  it('gives an E layer that absorbs as the true one does, and fails hardly a check', () => {
    const results = everyNth(soundings, 6).map((sounding) => {
      const { density, collisions } = truths.get(sounding.timeUtcMs)
      const [truth, perS] = [densityFromTable(density), collisionsFromTable(collisions)]
      const { profile, checks } = raysOf(sounding, settings)
      const loss = (one) => sum(E_REGION_KM, (km) => one.at(km) * perS(km))
      const isDay = max(E_REGION_KM, (km) => truth.at(km)) > densityPerCm3(1.5)
      return { checks, isDay, dex: Math.log10(loss(profile) / loss(truth)) }
    })
    const errorsDex = (byDay) => results.flatMap(({ isDay, dex }) => (isDay === byDay ? dex : []))
    expect(Math.abs(mean(errorsDex(true)))).toBeLessThan(0.03)
    expect(rms(errorsDex(true))).toBeLessThan(worstDex)
    expect(Math.abs(mean(errorsDex(false)))).toBeLessThan(0.2)
    expect(mean(results, ({ checks }) => +(checks.length > 0))).toBeLessThan(0.03)
  })
})

it.each([0.7, 1.1])(
  'keeps the peak under a stray echo above it, at %f of the last delay',
  (share) => {
    const { sounding, settings } = loadCase('paper-field')
    const last = sounding.points.findLast(({ mode }) => mode === 'O')
    const stray = { ...last, frequencyMHz: last.frequencyMHz + 0.5, delayMs: share * last.delayMs }
    const { foF2MHz } = raysOf({ ...sounding, points: [...sounding.points, stray] }, settings)
    expect(foF2MHz).toBeCloseTo(7.0046, 2)
  },
)

it('takes the rounding of delays for their noise', () => {
  const { sounding, settings } = loadCase('night-noisy')
  const stepMs = 10 / LIGHT_KM_PER_MS
  const rounded = altered(sounding, ({ delayMs }) => ({
    delayMs: stepMs * Math.round(delayMs / stepMs),
  }))
  const { rays, delaySigmaKm } = raysOf(rounded, { ...settings, delaySigmaMs: undefined })
  expect(rays).toHaveLength(rounded.points.length)
  expect(Math.abs(delaySigmaKm - Math.hypot(1.5, 10 / Math.sqrt(12)))).toBeLessThan(0.5)
})

it('warns of a given profile that reaches the ground, and of no other', () => {
  const { sounding, settings, density } = loadCase('day-field')
  const isWarned = (table) =>
    raysOf(sounding, settings, table).warnings.some(({ key }) => key === 'delays.lowPlasma')
  const grounded = {
    heightsKm: [...range(density.heightsKm[0]), ...density.heightsKm],
    values: [...range(density.heightsKm[0]).fill(0), ...density.values].map((value) => value + 100),
  }
  expect([isWarned(density), isWarned(grounded)]).toEqual([false, true])
})
