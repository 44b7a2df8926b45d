// Echoes that a plain least-squares fit would trust too much.
import { max, range } from 'd3-array'
import { describe, expect, it } from 'vitest'
import { invertSounding } from '../../../src-shared/inversion/invert'
import { EXAMPLE_NOISE, PAPER_INPUTS } from '../../../src-shared/simulation/experiment-inputs'
import * as experiment from '../../../src-shared/simulation/experiment-world'
import { noisySounding, randomWorld, resolvedOf, scoreCollisions } from '../random-worlds'

const worstDex = (points, truth) =>
  max(points, ({ heightKm, perS }) => Math.abs(Math.log10(perS / truth(heightKm))))

describe.each([
  { distanceKm: 100, lastMHz: 7.5 },
  { distanceKm: 500, lastMHz: 9 },
])('an absorbing E layer over a noise floor, at $distanceKm km', (path) => {
  const inputs = {
    ...PAPER_INPUTS,
    ...EXAMPLE_NOISE,
    ...path,
    extraPerCm3: 1.2e5,
    strengthNt: 50000,
    frequencyCount: 60,
  }

  it('has its noise noticed, and its truth inside the intervals', () => {
    const medium = experiment.mediumOf(inputs)
    const rays = experiment.sweepRays(inputs, medium)
    const results = range(1, 9).map((seed) =>
      invertSounding(experiment.noisySounding(inputs, rays, seed), experiment.settingsOf(inputs)),
    )
    const score = scoreCollisions(results.flatMap(resolvedOf), medium.collisions)
    expect(score.coverage).toBeGreaterThan(0.85)
    expect(score.rmsDex).toBeLessThan(0.2)
    for (const { amplitudeSigmaDb } of results)
      expect(amplitudeSigmaDb).toBeGreaterThan(inputs.scatterDb)
  })
})

describe('a lone echo that skims the peak', () => {
  it.each([5, 20, 68, 69])('does not bend the top of the profile in world %d', (seed) => {
    const world = randomWorld(seed)
    const resolved = [
      { sigmaDb: 0.1, sigmaMs: 0.001 },
      { sigmaDb: 1, sigmaMs: 0.005 },
    ].flatMap((noise) =>
      resolvedOf(
        invertSounding(noisySounding(world, { ...noise, seed }), {
          ...world.settings,
          calibrated: true,
        }),
      ),
    )
    // World 5 starts at 17 times theory, where the prior pulls weak data down.
    const inRange = resolved.filter((p) => world.medium.collisions(p.heightKm) < 10 * p.theoryPerS)
    expect(worstDex(inRange, world.medium.collisions)).toBeLessThan(0.35)
    expect(scoreCollisions(inRange, world.medium.collisions).coverage).toBeGreaterThan(0.85)
  })
})
