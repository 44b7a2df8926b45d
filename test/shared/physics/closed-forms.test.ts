import { describe, expect, test } from 'vitest'
import { densityPerCm3, EARTH_RADIUS_KM as R } from '../../../src-shared/model/units'
import { homeRays } from '../../../src-shared/physics/homing'
import { absorptionNp, spreadingLossDb } from '../../../src-shared/physics/losses'
import { RayEquations } from '../../../src-shared/physics/ray-equations'
import { shoot } from '../../../src-shared/physics/tracer'
import { Wave } from '../../../src-shared/physics/wave'

const [CRITICAL_MHZ, PEAK_KM, HALF_KM] = [6, 300, 100]
const BASE_KM = PEAK_KM - HALF_KM

/** Rays in the layer N = Nₘ(1 − u²), where `depthAt` gives u and its two derivatives. */
function raysIn(depthAt, frequencyMHz, earth) {
  const perCm3 = densityPerCm3(CRITICAL_MHZ)
  // The tracer needs two smooth derivatives, so the corner at the base is rounded over 50 m.
  const rounding = 1e-3
  const density = {
    bottomKm: BASE_KM - 3,
    peaks: [{ heightKm: PEAK_KM, perCm3 }],
    ledges: [],
    slope: 0,
    curvature: 0,
    stopsKm: [BASE_KM - 3, BASE_KM, PEAK_KM],
    at(heightKm) {
      const [u, du, ddu] = depthAt(heightKm)
      const [v, dv, ddv] = [1 - u * u, -2 * u * du, -2 * (du * du + u * ddu)]
      const inside = 1 / (1 + Math.exp(-v / rounding))
      this.slope = perCm3 * inside * dv
      this.curvature = perCm3 * inside * (ddv + ((1 - inside) * dv * dv) / rounding)
      return perCm3 * (Math.max(v, 0) + rounding * Math.log1p(Math.exp(-Math.abs(v) / rounding)))
    },
  }
  return new RayEquations(
    new Wave(frequencyMHz, 'O', { field: null, azimuthDeg: 0 }),
    density,
    earth,
  )
}

const slopeOf = (fn, x) => (fn(x + 1e-6) - fn(x - 1e-6)) / 2e-6

describe('a quasi-parabolic layer over a sphere', () => {
  const [peak, base] = [R + PEAK_KM, R + BASE_KM]
  const depthAt = (heightKm) => {
    const [r, k] = [R + heightKm, base / HALF_KM]
    return [k * (1 - peak / r), (k * peak) / r ** 2, (-2 * k * peak) / r ** 3]
  }
  /** With (nr)² − (R cos α)² = ar² + br + c, both path integrals are elementary. */
  function exact(frequencyMHz, elevation) {
    const ratio = (CRITICAL_MHZ / frequencyMHz) ** 2
    const k = ratio * (base / HALF_KM) ** 2
    const invariant = R * Math.cos(elevation)
    const [a, b, c] = [1 - ratio + k, -2 * peak * k, k * peak ** 2 - invariant ** 2]
    const entry = Math.acos(invariant / base)
    const [root, spread] = [base * Math.sin(entry), Math.sqrt(b * b - 4 * a * c)]
    const byR = Math.log((2 * c + b * base + 2 * Math.sqrt(c) * root) / (base * spread))
    const plain = Math.log(spread / Math.abs(2 * a * base + b + 2 * Math.sqrt(a) * root))
    const withinKm = -root / a - (b * plain) / (2 * a ** 1.5)
    return {
      rangeKm: 2 * R * (entry - elevation + (invariant * byR) / Math.sqrt(c)),
      groupKm: 2 * (root - R * Math.sin(elevation) + withinKm),
    }
  }

  test.each([
    [3, 100, 1],
    [5.9, 100, 1],
    [4, 500, 1],
    [6.5, 500, 2],
  ])('%f MHz over %i km: %i rays of the right length and spreading', (mhz, rangeKm, count) => {
    const ray = raysIn(depthAt, mhz, 'spherical')
    const shots = homeRays(ray, rangeKm)
    expect(shots).toHaveLength(count)
    for (const shot of shots) {
      const elevation = Math.acos(shot.sx)
      const kmPerRadian = slopeOf((angle) => exact(mhz, angle).rangeKm, elevation)
      const area = R * Math.sin(rangeKm / R) * Math.abs(kmPerRadian) * Math.tan(elevation)
      expect(Math.abs(exact(mhz, elevation).rangeKm - rangeKm)).toBeLessThan(0.02)
      expect(Math.abs(exact(mhz, elevation).groupKm - shot.groupPathKm)).toBeLessThan(0.02)
      expect(Math.abs(spreadingLossDb(ray, shot, 1) - 10 * Math.log10(area))).toBeLessThan(0.02)
    }
  })
})

describe('a parabolic layer over a flat Earth', () => {
  const depthAt = (heightKm) => [(heightKm - PEAK_KM) / HALF_KM, 1 / HALF_KM, 0]

  test.each([
    [3, 0],
    [5.9, 0],
    [4, 0.5],
    [7, 0.6],
  ])('%f MHz at the sine %f', (frequencyMHz, sine) => {
    const cosine = Math.sqrt(1 - sine * sine)
    const ratio = (frequencyMHz * cosine) / CRITICAL_MHZ
    const virtualKm = BASE_KM + HALF_KM * ratio * Math.atanh(ratio)
    const phaseKm = BASE_KM + (HALF_KM / 2) * (1 + (ratio - 1 / ratio) * Math.atanh(ratio))
    const ray = raysIn(depthAt, frequencyMHz, 'flat')
    const shot = shoot(ray, sine, 0)
    expect(Math.abs(shot.groupPathKm - (2 * virtualKm) / cosine)).toBeLessThan(0.02)
    expect(Math.abs(shot.xKm - (2 * virtualKm * sine) / cosine)).toBeLessThan(0.02)
    expect(shot.apexKm).toBeCloseTo(PEAK_KM - HALF_KM * Math.sqrt(1 - ratio ** 2), 2)
    // A constant ν absorbs ν/2c times the excess of the group path over the phase path.
    const excessKm = 2 * cosine * (virtualKm - phaseKm)
    const expectedNp = (1000 * excessKm) / (2 * 299792.458)
    expect(absorptionNp(ray, shot, () => 1000) / expectedNp).toBeCloseTo(1, 3)
  })
})
