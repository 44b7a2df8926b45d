import { deviation, greatest, median, range } from 'd3-array'
import { describe, expect, it } from 'vitest'
import { runExperiment } from '../../../src-shared/simulation/experiment'
import { scoreRuns, studyAccuracy } from '../../../src-shared/simulation/experiment-accuracy'
import { PAPER_INPUTS } from '../../../src-shared/simulation/experiment-inputs'
import { noisySounding, trueCollisions } from '../../../src-shared/simulation/experiment-world'
import { loadCase } from '../cases'
import { resolvedOf, rms } from '../random-worlds'

const changed = (inputs) => ({ ...PAPER_INPUTS, ...inputs })
const paper = runExperiment(PAPER_INPUTS)
const reference = loadCase('paper')
/** Equation (14), as printed. */
const printedLg = (z) =>
  -2.144 + 16.425 * Math.exp(-z / 85) + 0.024 * z - 4.093e-5 * z ** 2 + 2.053e-8 * z ** 3

describe('with the paper’s values', () => {
  it('lands the 45 rays of the reference solvers', () => {
    expect(paper.rays).toHaveLength(45)
    paper.rays.forEach((ray, index) => {
      const row = reference.rays[index]
      expect(ray.frequencyMHz).toBeCloseTo(row.frequency_mhz, 5)
      expect(ray.apexKm).toBeCloseTo(row.apex_km, 1)
      expect(ray.delayMs).toBeCloseTo(row.delay_ms, 4)
      expect(ray.amplitudeDbuvm).toBeCloseTo(row.amplitude_dbuvm, 2)
    })
    expect(paper.peak.plasmaMHz).toBeCloseTo(7.0046, 3)
    expect(paper.peak.heightKm).toBeCloseTo(258.1, 1)
  })

  it('follows each ray to the receiver, through one caustic on the way down', () => {
    paper.courses.forEach(({ points, caustics }, index) => {
      const row = reference.rays[index]
      expect(points.at(-1).xKm).toBeCloseTo(100, 1)
      expect(points.at(-1).divergenceLossDb).toBeCloseTo(row.divergence_loss_db, 1)
      expect(caustics).toHaveLength(1)
      expect(caustics[0].groupTimeMs).toBeGreaterThan(row.delay_ms / 2)
      expect(caustics[0].heightKm).toBeCloseTo(row.apex_km, -1)
    })
  })

  it('gives the absorption factors that are printed once 0.024 is read as 0.0236', () => {
    const inputs = changed({ tiltDexPer100Km: -0.04, lastMHz: 6, frequencyCount: 2 })
    const [low, high] = runExperiment(inputs).rays.map((ray) => Math.exp(ray.absorptionNp))
    expect(low).toBeCloseTo(8.93, 1)
    expect(high).toBeCloseTo(1.31, 2)
  })

  it('has its strongest echo at 4.1 MHz', () => {
    expect(greatest(paper.rays, (ray) => ray.amplitudeDbuvm).frequencyMHz).toBeCloseTo(4.1, 1)
  })

  it('recovers equation (14) by both methods', () => {
    const errors = (method) =>
      resolvedOf(paper.reconstructions[method]).map(
        ({ perS, heightKm }) => Math.log10(perS) - printedLg(heightKm),
      )
    expect(errors('regularised').length).toBeGreaterThan(20)
    expect(rms(errors('regularised'))).toBeLessThan(0.01)
    expect(median(errors('recurrence'), (dex) => Math.abs(10 ** dex - 1))).toBeLessThan(0.05)
  })

  it('fits (27) as the reference solvers do, and (28) no worse than the printed curve', () => {
    const { two, four } = paper.reconstructions.recurrence.fits
    expect(two[0]).toBeCloseTo(0.58, 1)
    expect(two[1]).toBeCloseTo(433, -1)
    const lgAt = (z) => four.reduce((sum, term, power) => sum + term / z ** power, 0)
    expect(rms(range(116, 246).map((z) => lgAt(z) - printedLg(z)))).toBeLessThan(0.09)
  })
})

it('traces O and X in a field as the reference solvers do', () => {
  const { settings, rays } = loadCase('paper-field')
  const { strengthNt, dipDeg, declinationDeg = 0 } = settings.field
  const azimuthDeg = settings.azimuthDeg - declinationDeg
  for (const row of [rays[10], rays.at(-10)]) {
    const sweep = { firstMHz: row.frequency_mhz, lastMHz: 30, frequencyCount: 2 }
    const experiment = runExperiment(changed({ strengthNt, dipDeg, azimuthDeg, ...sweep }))
    const ray = experiment.rays.find(({ mode }) => mode === row.mode)
    expect(ray.amplitudeDbuvm).toBeCloseTo(row.amplitude_dbuvm, 2)
  }
})

it('scales ν by the factor, and by the bump within its 35 km', () => {
  const shaped = trueCollisions(changed({ collisionFactor: 3, bumpFactor: 4, bumpKm: 160 }))
  const ratioAt = (z) => shaped(z) / 10 ** printedLg(z)
  expect(ratioAt(160)).toBeCloseTo(12, 6)
  expect(ratioAt(177.66)).toBeCloseTo(6, 2)
  expect(ratioAt(300)).toBeCloseTo(3, 6)
})

describe('a noise floor', () => {
  const levelsOf = (amplitudeDbuvm) => {
    const rays = Array(4000).fill({ ...paper.rays[0], amplitudeDbuvm })
    const { points } = noisySounding(changed({ noiseDbuvm: 10 }), rays, 1)
    return points.map(({ amplitudeDb }) => amplitudeDb)
  }

  it.each([20, 40])('scatters an echo %i dB above it by 8.686/√(2·SNR) dB', (aboveDb) => {
    const expectedDb = 8.686 / Math.sqrt(2 * 10 ** (aboveDb / 10))
    expect(deviation(levelsOf(10 + aboveDb)) / expectedDb).toBeCloseTo(1, 1)
  })

  it('passes the threshold by itself as seldom as Rayleigh’s law says', () => {
    // 4000·exp(−10^0.8) is 7.
    expect(levelsOf(-5000).length).toBeLessThan(20)
  })
})

describe('the accuracy study', () => {
  it('scores resolved heights only, and counts a failed run as resolving none', () => {
    const at = (heightKm, perS, resolved = true) => ({
      heightKm,
      perS,
      lowPerS: perS / 2,
      highPerS: perS * 2,
      resolved,
    })
    const runs = [[at(100, 1000), at(105, 100)], [at(100, 100), at(105, 1e9, false)], []]
    expect(scoreRuns(runs, () => 100)).toEqual({
      resolvedShare: 0.5,
      resolvedKm: [100, 105],
      medianError: 0,
      rmsDex: Math.sqrt(1 / 3),
      coverage: 2 / 3,
      byHeight: [
        { heightKm: 100, rmsDex: Math.sqrt(1 / 2) },
        { heightKm: 105, rmsDex: null },
      ],
    })
  })

  it('gains from power over a noise floor', () => {
    const [own, weaker, stronger] = studyAccuracy(changed({ noiseDbuvm: 5 })).rows
    expect([weaker.powerW, own.powerW, stronger.powerW]).toEqual([100, 1000, 10_000])
    expect(stronger.medianError).toBeLessThan(own.medianError)
    expect(own.medianError).toBeLessThan(weaker.medianError)
  })

  it('blames a failed check, and not the noise, for a truth too far from theory', () => {
    const { emptyReason } = studyAccuracy(changed({ collisionFactor: 5 }))
    expect(emptyReason.key).toBe('check.aboveTheory')
  })

  it('says when the echoes drown, and gives no error figure', () => {
    const { emptyReason, rows } = studyAccuracy(changed({ noiseDbuvm: 40, powerW: 0.01 }))
    expect(emptyReason.key).toBe('model.empty.drowned')
    expect(rows[0]).toMatchObject({ resolvedShare: 0, medianError: null, rmsDex: null })
  })
})
