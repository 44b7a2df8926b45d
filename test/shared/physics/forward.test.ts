import { describe, expect, test } from 'vitest'
import { LIGHT_KM_PER_MS, plasmaFrequencyMHz } from '../../../src-shared/model/units'
import { linearSpace } from '../../../src-shared/numerics/grid'
import { chapmanSumPerCm3 } from '../../../src-shared/physics/chapman'
import { forward } from '../../../src-shared/physics/forward'
import { PAPER_LAYERS } from '../../../src-shared/physics/paper'
import { loadCase } from '../cases'

const FIELD = { strengthNt: 50000, dipDeg: 70, declinationDeg: 0 }
const PATH = { distanceKm: 100, azimuthDeg: 90, earth: 'flat', field: null, powerW: 1000 }
const rays = (frequenciesMHz, path = {}, request = {}) =>
  forward({
    path: { ...PATH, ...path },
    density: 'paper',
    collisions: 'paper',
    frequenciesMHz,
    ...request,
  })
const groupKm = (ray) => ray.delayMs * LIGHT_KM_PER_MS

describe('against the independent solvers of the cases', () => {
  test.each(['paper', 'paper-noisy', 'paper-field', 'night-noisy', 'day-field', 'uncalibrated'])(
    '%s',
    (name) => {
      const { path, density, collisions, rays: truth } = loadCase(name)
      const frequenciesMHz = [...new Set(truth.map((row) => row.frequency_mhz))]
      const found = forward({ path, density, collisions, frequenciesMHz })
      expect(truth.length).toBeGreaterThan(40)
      for (const row of truth) {
        const where = `${row.mode} ${row.frequency_mhz} MHz`
        const matches = found.filter(
          (ray) =>
            ray.mode === row.mode &&
            ray.frequencyMHz === row.frequency_mhz &&
            Math.abs(ray.delayMs - row.delay_ms) * LIGHT_KM_PER_MS < 0.02,
        )
        expect(matches, where).toHaveLength(1)
        const [ray] = matches
        expect(Math.abs(ray.divergenceLossDb - row.divergence_loss_db), where).toBeLessThan(0.05)
        expect(Math.abs(ray.absorptionNp / row.absorption_np - 1), where).toBeLessThan(0.003)
        expect(Math.abs(ray.amplitudeDbuvm - row.amplitude_dbuvm), where).toBeLessThan(
          0.05 + 0.003 * 8.686 * row.absorption_np,
        )
        expect(Math.abs(ray.phasePathKm - row.phase_path_km), where).toBeLessThan(0.02)
        expect(Math.abs(ray.apexKm - row.apex_km), where).toBeLessThan(0.02)
        expect(Math.abs(ray.elevationDeg - row.elevation_deg), where).toBeLessThan(0.01)
      }
    },
  )
})

// IONORT (Jones–Stephenson), on the paper's profile, 100 km to the magnetic north.
test.each([
  ['O', 1, 286.0799],
  ['O', 6.448181818, 657.2349],
  ['X', 6.993, 608.6321],
])('%s at %f MHz in the magnetic meridian agrees with IONORT', (mode, frequencyMHz, km) => {
  const found = rays([frequencyMHz], { field: FIELD, azimuthDeg: 0 })
  expect(groupKm(found.find((ray) => ray.mode === mode))).toBeCloseTo(km, 1)
})

test('no ray lands above the highest usable frequency', () => {
  expect(rays([7.3, 30])).toEqual([])
  expect(rays([7.01], { distanceKm: 0 })).toEqual([])
})

test('X has no ray below the gyrofrequency or within 0.2 % above it', () => {
  const found = rays([1, 1.3996, 1.4, 1.402, 1.405], { field: FIELD })
  expect(found.filter((ray) => ray.mode === 'O')).toHaveLength(5)
  expect(found.filter((ray) => ray.mode === 'X').map((ray) => ray.frequencyMHz)).toEqual([1.405])
})

describe.each(['flat', 'spherical'])('over a %s Earth', (earth) => {
  test.each([0, 37, 90])('the path at %i° is reciprocal', (azimuthDeg) => {
    const [out, back] = [azimuthDeg, azimuthDeg + 180].map((azimuthDeg) =>
      rays([2, 4, 6.5], { earth, azimuthDeg, field: { ...FIELD, dipDeg: 40 } }),
    )
    expect([out.length, back.length]).toEqual([6, 6])
    out.forEach((ray, i) => {
      expect(groupKm(back[i])).toBeCloseTo(groupKm(ray), 1)
      expect(back[i].amplitudeDbuvm).toBeCloseTo(ray.amplitudeDbuvm, 1)
    })
  })

  test('two hops double the delay and the absorption of half the path, and add 6 dB', () => {
    const halves = rays([3, 6], { earth, field: FIELD, distanceKm: 100 })
    const doubles = rays([3, 6], { earth, field: FIELD, distanceKm: 200 }, { hop: 2 })
    expect(doubles.map((ray) => ray.hop)).toEqual([2, 2, 2, 2])
    doubles.forEach((ray, i) => {
      expect(ray.delayMs).toBeCloseTo(2 * halves[i].delayMs, 6)
      expect(ray.absorptionNp).toBeCloseTo(2 * halves[i].absorptionNp, 6)
      expect(ray.divergenceLossDb - halves[i].divergenceLossDb).toBeCloseTo(6.02, 2)
    })
  })

  test.each([0, 45, 90, -90])('a vertical path is the limit of short ones at dip %i°', (dipDeg) => {
    const [vertical, short] = [0, 0.05].map((distanceKm) =>
      rays([3, 6], { earth, distanceKm, field: { ...FIELD, dipDeg } }),
    )
    expect([vertical.length, short.length]).toEqual([4, 4])
    vertical.forEach((ray, i) => {
      expect(groupKm(ray)).toBeCloseTo(groupKm(short[i]), 0)
      expect(Math.abs(ray.amplitudeDbuvm - short[i].amplitudeDbuvm)).toBeLessThan(0.2)
    })
  })
})

describe('rough tables of the paper’s density', () => {
  const table = (firstKm, lastKm) => {
    const heightsKm = linearSpace(firstKm, lastKm, (lastKm - firstKm) / 10 + 1)
    return { heightsKm, values: heightsKm.map((km) => chapmanSumPerCm3(PAPER_LAYERS, km)) }
  }

  test.each([
    [60, 0.1],
    [100, 2],
  ])('10 km steps from %i km keep the group path within %f km', (firstKm, toleranceKm) => {
    const exact = rays([2, 4, 6])
    const rough = rays([2, 4, 6], {}, { density: table(firstKm, 400) })
    expect(rough).toHaveLength(3)
    rough.forEach((ray, i) =>
      expect(Math.abs(groupKm(ray) - groupKm(exact[i]))).toBeLessThan(toleranceKm),
    )
  })

  test.each([0, 100])('no ray turns above the last row, over %i km', (distanceKm) => {
    const density = table(60, 200)
    const topMHz = plasmaFrequencyMHz(density.values.at(-1))
    const found = rays(linearSpace(0.98 * topMHz, 1.05 * topMHz, 71), { distanceKm }, { density })
    expect(Math.max(...found.map((ray) => ray.apexKm))).toBeLessThanOrEqual(200.01)
    expect(Math.max(...found.map((ray) => ray.apexKm))).toBeGreaterThan(199.8)
  })
})
