// The parts of the statistical model, each against an independent answer.
import { mean, quantile, range, sum } from 'd3-array'
import { describe, expect, it } from 'vitest'
import { fadingLaws } from '../../../src-shared/inversion/collisions/fading'
import { kernelDbOf } from '../../../src-shared/inversion/collisions/kernel'
import { DB_PER_NEPER, RADIANS_PER_DEGREE } from '../../../src-shared/model/units'
import { seededRandom } from '../../../src-shared/numerics/random'
import { theoryPerS } from '../../../src-shared/physics/theory'
import { Wave } from '../../../src-shared/physics/wave'
import { fadeDb } from '../../../src-shared/simulation/receiver'
import { randomWorld } from '../random-worlds'

it.each([1, 2, 3, 4, 7, 9])(
  'in world %d the kernel sums to the traced ray’s absorption',
  (seed) => {
    const { path, medium, rays } = randomWorld(seed)
    const slabs = {
      perCm3: Float64Array.from(range(600), (km) => medium.density.at(km)),
      theoryPerS: Float64Array.from(range(599), (km) => medium.collisions(km + 0.5)),
      firstFilled: Math.floor(medium.density.bottomKm),
    }
    const errors = rays.map((ray) => {
      const sine = Math.cos(ray.elevationDeg * RADIANS_PER_DEGREE)
      const bearing = ray.bearingOffsetDeg * RADIANS_PER_DEGREE
      const wave = new Wave(ray.frequencyMHz, ray.mode, path)
      const launch = { wave, sx: sine * Math.cos(bearing), sy: sine * Math.sin(bearing) }
      const apex = { heightKm: ray.apexKm, perCm3: medium.density.at(ray.apexKm) }
      const db = sum(kernelDbOf(launch, slabs, apex, path.earth, 1))
      return Math.abs(db / (DB_PER_NEPER * ray.absorptionNp) - 1)
    })
    expect(quantile(errors, 0.5)).toBeLessThan(0.005)
    expect(quantile(errors, 0.9)).toBeLessThan(0.025)
  },
)

describe('the theory', () => {
  // Schunk and Nagy's formula on NRLMSISE-00 at 55° N, the mean of an equinox noon and midnight.
  it.each([
    [65, 14400000],
    [85, 668000],
    [105, 22100],
    [115, 5420],
    [140, 840],
    [225, 45.2],
  ])('has the neutrals’ collisions at %d km', (heightKm, perS) => {
    expect(Math.abs(Math.log10(theoryPerS(heightKm, 0, 180) / perS))).toBeLessThan(0.05)
  })

  it('has ions in proportion to N, and fewer of their collisions in the hot sunlit plasma', () => {
    const byIons = (zenithDeg) => theoryPerS(300, 1e6, zenithDeg) - theoryPerS(300, 0, zenithDeg)
    expect(byIons(180)).toBeCloseTo(54.5e6 / (1.1 * 1030) ** 1.5, 0)
    expect(byIons(0)).toBeCloseTo(54.5e6 / (2 * 1030) ** 1.5, 0)
  })
})

describe('Rayleigh’s law with a threshold', () => {
  const law = fadingLaws().at(-1)
  const random = seededRandom(4)
  const levels = range(100_000).map(() => (fadeDb(0, random) + 2.51) / 5.57)

  it.each([-12, -2, -1, 0])('puts no bias on echoes that pass a threshold at %d σ', (bound) => {
    const scores = levels
      .filter((x) => x > bound + random.normal(0.4))
      .map((x) => law.score(x, bound))
    expect(Math.abs(mean(scores) / law.information(bound))).toBeLessThan(0.06)
  })
})
