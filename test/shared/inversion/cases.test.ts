import { mean, median, range } from 'd3-array'
import { describe, expect, it } from 'vitest'
import { invertSounding } from '../../../src-shared/inversion/invert'
import { landedRays } from '../../../src-shared/physics/forward'
import { collisionsFromTable, densityFromTable } from '../../../src-shared/physics/profiles'
import { loadCase } from '../cases'
import { heightErrorsKm, innerHeights, noisySounding, rms, scoreCollisions } from '../random-worlds'

function invertCase(name, { isDensityGiven = false, method = undefined } = {}) {
  const known = loadCase(name)
  const result = invertSounding(known.sounding, known.settings, {
    method,
    density: isDensityGiven ? known.density : undefined,
  })
  const isInner = innerHeights(known.rays.map((ray) => ({ apexKm: ray.apex_km })))
  const truth = collisionsFromTable(known.collisions)
  return {
    result,
    truth,
    points: result.collisions.filter(isInner),
    ...scoreCollisions(result.collisions.filter(isInner), truth),
    heightRmsKm: rms(
      heightErrorsKm(result.density.filter(isInner), densityFromTable(known.density)),
    ),
  }
}

describe('with the density given', () => {
  it('the recurrence has its known bias on the paper’s case', () => {
    const { points, truth, result } = invertCase('paper', {
      isDensityGiven: true,
      method: 'recurrence',
    })
    const error = median(points, ({ heightKm, perS }) => Math.abs(perS / truth(heightKm) - 1))
    expect(error).toBeGreaterThan(0.03)
    expect(error).toBeLessThan(0.06)
    expect(result.collisions).toHaveLength(45)
    expect(
      result.collisions.every(({ lowPerS, highPerS }) => lowPerS === null && highPerS === null),
    ).toBe(true)
    // Two independent solvers give about 0.58 and 433.
    expect(result.fits.two[0]).toBeCloseTo(0.58, 1)
    expect(Math.abs(result.fits.two[1] - 433)).toBeLessThan(5)
  })

  it('the recurrence gives null, not a negative number, on noisy amplitudes', () => {
    const { result } = invertCase('paper-noisy', { isDensityGiven: true, method: 'recurrence' })
    expect(mean(result.collisions, ({ perS }) => +(perS === null))).toBeGreaterThan(0.3)
    expect(result.collisions.every(({ perS }) => perS === null || perS > 0)).toBe(true)
    expect(mean(result.collisions, ({ resolved }) => +resolved)).toBeLessThan(0.1)
  })

  it('the regularised method recovers the paper’s ν, and the cubic fit follows it', () => {
    const { rmsDex, result, points, truth } = invertCase('paper', { isDensityGiven: true })
    expect(rmsDex).toBeLessThan(0.008)
    const fitted = (z) => result.fits.four.reduce((sum, c, power) => sum + c / z ** power, 0)
    expect(
      rms(points.map(({ heightKm }) => fitted(heightKm) - Math.log10(truth(heightKm)))),
    ).toBeLessThan(0.02)
  })

  const TRUTHS = {
    'its own ν': () => 1,
    'ν three times higher': () => 3,
    'a bump': (z, middleKm) => 1 + Math.exp(-(((z - middleKm) / 20) ** 2) / 2),
  }
  describe.each(['paper-noisy', 'night-noisy'])('%s over 24 noise seeds', (name) => {
    it.each(Object.keys(TRUTHS))('recovers %s, inside honest intervals', (kind) => {
      const { path, settings, density, collisions, rays: listed } = loadCase(name)
      const [own, middleKm] = [
        collisionsFromTable(collisions),
        median(listed, (ray) => ray.apex_km),
      ]
      const medium = {
        density: densityFromTable(density),
        collisions: (z) => own(z) * TRUTHS[kind](z, middleKm),
      }
      const rays = listed.flatMap((ray) => landedRays(path, medium, ray.frequency_mhz, 'O'))
      const scores = range(24).map((seed) => {
        const noise = { sigmaDb: settings.amplitudeSigmaDb, sigmaMs: settings.delaySigmaMs, seed }
        const result = invertSounding(noisySounding({ rays }, noise), settings, { density })
        return scoreCollisions(result.collisions.filter(innerHeights(rays)), medium.collisions)
      })
      expect(mean(scores, (score) => score.rmsDex)).toBeLessThan(0.07)
      expect(mean(scores, (score) => score.coverage)).toBeGreaterThan(0.85)
      expect(mean(scores, (score) => score.halfWidthDex)).toBeLessThan(0.2)
    })
  })
})

describe('from delays and amplitudes alone', () => {
  it.each([
    ['paper', 0.05, 0.016],
    ['paper-field', 0.06, 0.004],
  ])('%s gives heights within %f km and ν within %f dex', (name, limitKm, limitDex) => {
    const { heightRmsKm, rmsDex, coverage, result } = invertCase(name)
    expect(heightRmsKm).toBeLessThan(limitKm)
    expect(rmsDex).toBeLessThan(limitDex)
    expect(coverage).toBe(1)
    expect(result.foF2MHz).toBeCloseTo(7.0046, 2)
    expect(Math.abs(result.hmF2Km - 258.1)).toBeLessThan(1)
  })

  it.each([
    ['paper-noisy', 0.11, 0.7],
    ['night-noisy', 0.035, 1],
    ['day-field', 0.045, 1],
    ['uncalibrated', 0.13, 1],
  ])('%s gives ν within %f dex, and fails no check', (name, limitDex, leastCoverage) => {
    const { rmsDex, coverage, resolvedShare, result } = invertCase(name)
    expect(rmsDex).toBeLessThan(limitDex)
    expect(coverage).toBeGreaterThanOrEqual(leastCoverage)
    expect(resolvedShare).toBeGreaterThan(0.7)
    expect(result.checks).toEqual([])
  })

  it('day-field shows its E layer, and marks the valley as modelled', () => {
    const { result, heightRmsKm } = invertCase('day-field')
    const [e] = densityFromTable(loadCase('day-field').density).peaks.filter(
      ({ heightKm }) => heightKm > 100,
    )
    expect(result.foEMHz).toBeCloseTo(Math.sqrt(e.perCm3 / 12404.4), 1)
    expect(heightRmsKm).toBeLessThan(1.3)
    expect(result.density.find(({ heightKm }) => heightKm > e.heightKm + 10).sounded).toBe(false)
  })

  it('covers every sounded height, rising, at most 5 km apart', () => {
    const { collisions, density, echoes } = invertCase('day-field').result
    const steps = (rows) => rows.slice(1).map((row, i) => row.heightKm - rows[i].heightKm)
    expect(steps(collisions).every((km) => km > 0 && km <= 5)).toBe(true)
    expect(steps(density).every((km) => km > 0)).toBe(true)
    expect(
      echoes.every(
        ({ apexKm }) => apexKm >= collisions[0].heightKm && apexKm <= collisions.at(-1).heightKm,
      ),
    ).toBe(true)
  })
})
