import { describe, expect, test } from 'vitest'
import { landedRays } from '../../../src-shared/physics/forward'
import { densityOf, paperCollisions } from '../../../src-shared/physics/paper'
import { rayCourse } from '../../../src-shared/physics/ray-course'
import { RayEquations } from '../../../src-shared/physics/ray-equations'
import { shoot } from '../../../src-shared/physics/tracer'
import { Wave } from '../../../src-shared/physics/wave'

const medium = { density: densityOf('paper'), collisions: paperCollisions }
const FIELD = { strengthNt: 50000, dipDeg: 55, declinationDeg: 10 }

describe.each([
  ['flat', 'O', null],
  ['flat', 'O', FIELD],
  ['spherical', 'O', FIELD],
  ['spherical', 'X', FIELD],
])('%s Earth, %s, field %j', (earth, mode, field) => {
  const path = { distanceKm: 200, azimuthDeg: 50, earth, field, powerW: 1000 }

  test('Lukin’s system gives the differences between neighbouring rays', () => {
    const ray = new RayEquations(new Wave(5, mode, path), medium.density, earth)
    const at = (dx, dy) => shoot(ray, 0.4 + dx, 0.1 + dy, { toleranceKm: 1e-8 })
    const step = 1e-4
    const differences = ['xKm', 'yKm'].flatMap((axis) => [
      (at(step, 0)[axis] - at(-step, 0)[axis]) / (2 * step),
      (at(0, step)[axis] - at(0, -step)[axis]) / (2 * step),
    ])
    const { landingJacobianKm } = shoot(ray, 0.4, 0.1)
    differences.forEach((km, i) => expect(landingJacobianKm[i]).toBeCloseTo(km, 0))
  })

  test('the course spreads freely, passes one caustic and ends as the landed ray', () => {
    const [landed] = landedRays(path, medium, 5, mode)
    const course = rayCourse(path, medium, landed)
    const [first, last] = [course[0], course.at(-1)]
    expect(first.jacobianRatio / first.phasePathKm ** 2).toBeCloseTo(1, 2)
    const flips = course.filter((at, i) => at.jacobianRatio * course[i - 1]?.jacobianRatio < 0)
    expect(flips).toHaveLength(1)
    expect(flips[0].heightKm).toBeGreaterThan(landed.apexKm - 30)
    expect(Math.hypot(last.xKm - 200, last.yKm, last.heightKm)).toBeLessThan(0.02)
    expect(last.groupTimeMs).toBeCloseTo(landed.delayMs, 3)
    expect(last.divergenceLossDb).toBeCloseTo(landed.divergenceLossDb, 1)
    expect(last.absorptionNp / landed.absorptionNp).toBeCloseTo(1, 2)
  })
})
