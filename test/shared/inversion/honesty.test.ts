import { mean, range } from 'd3-array'
import { describe, expect, it } from 'vitest'
import { invertSounding } from '../../../src-shared/inversion/invert'
import { delayMsOfVirtualHeight } from '../../../src-shared/model/units'
import { seededRandom } from '../../../src-shared/numerics/random'
import { landedRays } from '../../../src-shared/physics/forward'
import { collisionsFromTable, densityFromTable } from '../../../src-shared/physics/profiles'
import { loadCase } from '../cases'
import {
  heightErrorsKm,
  innerHeights,
  noisySounding,
  randomWorld,
  rms,
  scoreCollisions,
} from '../random-worlds'

const paper = loadCase('paper-noisy')
const truth = collisionsFromTable(paper.collisions)
const keys = (messages) => messages.map(({ key }) => key)
const invertPoints = (points, settings = paper.settings, known = paper) =>
  invertSounding({ ...known.sounding, points }, settings)
const sporadic = (fromMHz, toMHz) =>
  range(fromMHz, toMHz, 0.05).map((frequencyMHz) => ({
    frequencyMHz,
    delayMs: delayMsOfVirtualHeight(105, 100),
    amplitudeDb: 50,
    mode: 'O',
    hop: 1,
    layer: null,
  }))

describe('what the data do not determine', () => {
  it.each(['regularised', 'recurrence'])(
    '%s resolves nothing from one uncalibrated mode',
    (method) => {
      const result = invertSounding(
        paper.sounding,
        { ...paper.settings, calibrated: false },
        { method },
      )
      expect(result.collisions.length).toBeGreaterThan(20)
      expect(result.collisions.some(({ resolved }) => resolved)).toBe(false)
      expect(result.fits).toEqual({ two: null, four: null })
      expect(result.echoes.every(({ absorptionDb }) => absorptionDb === null)).toBe(true)
      expect(result.limits[0].key).toMatch(/responseUnknown|recurrenceUncalibrated/)
    },
  )

  it('levels that the recorder rescales are never taken as calibrated', () => {
    const result = invertSounding({ ...paper.sounding, relativeLevels: true }, paper.settings)
    expect(result.collisions.some(({ resolved }) => resolved)).toBe(false)
    expect(keys(result.warnings)).toContain('warning.relativeLevels')
  })

  it('an uncalibrated result does not depend on the level or slope of the response', () => {
    const known = loadCase('uncalibrated')
    const tilted = known.sounding.points.map((p) => ({
      ...p,
      amplitudeDb: p.amplitudeDb - 60 + 2 * p.frequencyMHz,
    }))
    const [before, after] = [known.sounding.points, tilted].map(
      (points) => invertPoints(points, known.settings).collisions,
    )
    expect(rms(before.map(({ perS }, i) => Math.log10(after[i].perS / perS)))).toBeLessThan(0.03)
  })

  it('a trace without amplitudes gives N(h) alone', () => {
    const result = invertPoints(
      paper.sounding.points.map((point) => ({ ...point, amplitudeDb: null })),
    )
    expect(result.foF2MHz).toBeCloseTo(7, 1)
    expect(result.collisions).toEqual([])
    expect(keys(result.limits)).toEqual(['limit.noAmplitudes'])
  })

  it.each([4, 5, 6])('a sweep that stops at %d MHz gives no foF2', (lastMHz) => {
    const result = invertPoints(
      paper.sounding.points.filter(({ frequencyMHz }) => frequencyMHz < lastMHz),
    )
    expect([result.foF2MHz, result.hmF2Km]).toEqual([null, null])
    expect(keys(result.warnings)).toContain('warning.peakUnseen')
  })

  it('noise that the path understates is noticed', () => {
    const result = invertPoints(paper.sounding.points, {
      ...paper.settings,
      amplitudeSigmaDb: 0.05,
    })
    expect(result.amplitudeSigmaDb).toBeCloseTo(1, 0)
    expect(keys(result.warnings)).toContain('warning.noiseUnderstated')
  })
})

describe('traces that give no profile', () => {
  it.each([
    ['failure.noTrace', []],
    ['failure.tooFewEchoes', paper.sounding.points.filter((_, i) => i % 80 === 79)],
    ['failure.onlySporadicE', sporadic(2, 6)],
    [
      'failure.impossibleDelays',
      paper.sounding.points.map((p) => ({ ...p, delayMs: p.delayMs * 1000 })),
    ],
    ['failure.onlyX', paper.sounding.points.map((p) => ({ ...p, mode: 'X' }))],
  ])('fail with %s', (key, points) => {
    expect(invertPoints(points)).toMatchObject({ ok: false, reason: { key } })
  })

  it('random points give a reason or finite numbers, never an exception', () => {
    for (const seed of range(60)) {
      const random = seededRandom(seed)
      const spreadMs = random.uniform(0, 2) ** 2
      const points = range(random.uniform(1, 80)).map(() => ({
        frequencyMHz: +random.uniform(1, 9).toFixed(seed % 3),
        delayMs: 0.75 + (seed % 2) + random.uniform(0, spreadMs),
        amplitudeDb: random.normal(30),
        mode: random.uniform() < 0.3 ? 'X' : 'O',
        hop: random.uniform() < 0.1 ? 2 : 1,
        layer: null,
      }))
      const result = invertPoints(points, {
        ...loadCase('paper-field').settings,
        distanceKm: (seed % 4) * 60,
        earth: 'spherical',
      })
      JSON.stringify(result, (key, value) => {
        if (typeof value === 'number')
          expect(Number.isFinite(value), `${key}, seed ${seed}`).toBe(true)
        return value
      })
    }
  })
})

describe('disturbed traces', () => {
  it('sporadic E under the F trace stays out of the profile', () => {
    const night = loadCase('night-noisy')
    const clean = invertPoints(night.sounding.points, night.settings)
    const result = invertPoints([...night.sounding.points, ...sporadic(1.2, 5.5)], night.settings)
    expect(keys(result.warnings)).toContain('warning.sporadicE')
    expect(result.echoes.every(({ apexKm }) => apexKm > 180)).toBe(true)
    expect(result.hmF2Km).toBeCloseTo(clean.hmF2Km, 0)
  })

  it('sporadic E beyond the E cusp stays out, and the E layer stays in', () => {
    const day = loadCase('day-field')
    const clean = invertPoints(day.sounding.points, day.settings)
    const result = invertPoints([...day.sounding.points, ...sporadic(3.6, 6)], day.settings)
    expect(result.foEMHz).toBeCloseTo(clean.foEMHz, 1)
    expect(Math.abs(result.hmF2Km - clean.hmF2Km)).toBeLessThan(2)
  })

  it('an E trace that ends far below its cusp gives no foE', () => {
    const day = loadCase('day-field')
    const clean = invertPoints(day.sounding.points, day.settings)
    const isKept = ({ frequencyMHz, mode, hop }) =>
      mode === 'O' && hop === 1 && (frequencyMHz < 0.75 * clean.foEMHz || frequencyMHz > 4.2)
    const result = invertPoints(day.sounding.points.filter(isKept), day.settings)
    expect(keys(result.warnings)).toContain('warning.valleyModelled')
    expect(result.echoes.some(({ apexKm }) => apexKm < 120)).toBe(true)
    expect(result.foEMHz).toBeNull()
  })

  it('wild delays and amplitudes in a tenth of the points do little harm', () => {
    const random = seededRandom(5)
    const points = paper.sounding.points.map((point, i) => ({
      ...point,
      delayMs: point.delayMs * (i % 20 === 7 ? random.uniform(0.7, 1.6) : 1),
      amplitudeDb: point.amplitudeDb + (i % 20 === 13 ? random.uniform(10, 30) : 0),
    }))
    const result = invertPoints([...points, { ...points[100], frequencyMHz: 9 }])
    expect(result.foF2MHz).toBeCloseTo(7, 1)
    expect(rms(heightErrorsKm(result.density, densityFromTable(paper.density)))).toBeLessThan(1.5)
    expect(
      scoreCollisions(result.collisions.filter(innerHeights(result.echoes)), truth).rmsDex,
    ).toBeLessThan(0.15)
  })

  it('the order of the points does not matter', () => {
    expect(invertPoints(paper.sounding.points.toReversed())).toEqual(
      invertPoints(paper.sounding.points),
    )
  })

  it('a second hop informs ν without any calibration', () => {
    const medium = { density: densityFromTable(paper.density), collisions: truth }
    const rays = [1, 2].flatMap((hop) =>
      range(1, 7, 0.05).flatMap((f) => landedRays(paper.path, medium, f, 'O', hop)),
    )
    const sounding = noisySounding(
      { rays },
      { sigmaDb: 0.3, sigmaMs: 0.003, calibrated: false, seed: 2 },
    )
    const { collisions } = invertSounding(sounding, {
      distanceKm: 100,
      earth: 'flat',
      field: null,
      focusingSigmaDb: 0,
    })
    const score = scoreCollisions(collisions.filter(innerHeights(rays)), truth)
    expect(score.resolvedShare).toBeGreaterThan(1 / 3)
    expect(score.rmsDex).toBeLessThan(0.25)
    expect(score.coverage).toBeGreaterThan(0.85)
  })
})

describe('random worlds', () => {
  it.each([300, 303, 306, 309, 312, 315])(
    'smooth world %d: heights within 1.5 km, ν within 0.08 dex',
    (seed) => {
      const world = randomWorld(seed)
      const sounding = noisySounding(world, { sigmaDb: 0.01, sigmaMs: 0.0001, seed })
      const result = invertSounding(sounding, { ...world.settings, calibrated: true })
      const isInner = innerHeights(world.rays)
      expect(
        rms(heightErrorsKm(result.density.filter(isInner), world.medium.density)),
      ).toBeLessThan(1.5)
      expect(
        scoreCollisions(result.collisions.filter(isInner), world.medium.collisions).rmsDex,
      ).toBeLessThan(0.08)
    },
  )

  it('the intervals hold the truth, with the noise estimated from the data', () => {
    const coverages = range(400, 424).map((seed) => {
      const world = randomWorld(seed)
      const sounding = noisySounding(world, { sigmaDb: 1, sigmaMs: 0.005, seed })
      const { collisions } = invertSounding(sounding, { ...world.settings, calibrated: true })
      return scoreCollisions(collisions.filter(innerHeights(world.rays)), world.medium.collisions)
        .coverage
    })
    expect(mean(coverages)).toBeGreaterThan(0.85)
  })
})
