import { range } from 'd3-array'
import { expect, test } from 'vitest'
import { focusingDb, liftKm } from '../../../src-shared/simulation/waves'

const HEIGHT_KM = 300
const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0)

/** Where a straight ray lands after bouncing between flat ground and a corrugated sheet. */
function landing(wave, distanceKm, hop, sx, sy) {
  const angleAt = ([x, y]) => wave.along * x + wave.across * y + wave.phase
  let at = [-distanceKm / 2, 0, 0]
  let heading = [sx, sy, Math.sqrt(1 - sx ** 2 - sy ** 2)]
  const goTo = (z) => (at = at.map((value, i) => value + (heading[i] * (z - at[2])) / heading[2]))
  for (let bounce = 0; bounce < hop; bounce++) {
    for (let round = 0; round < 20; round++)
      goTo(HEIGHT_KM + wave.amplitudeKm * (Math.cos(angleAt(at)) - 1))
    const steepness = wave.amplitudeKm * Math.sin(angleAt(at))
    const normal = [steepness * wave.along, steepness * wave.across, 1]
    const push = (2 * dot(heading, normal)) / dot(normal, normal)
    heading = heading.map((value, i) => value - push * normal[i])
    goTo(0)
    heading[2] *= -1
  }
  return at
}

function tubeArea(wave, distanceKm, hop, sine) {
  const [centre, along, across] = [
    [0, 0],
    [1e-6, 0],
    [0, 1e-6],
  ].map(([dx, dy]) => landing(wave, distanceKm, hop, sine + dx, dy))
  return Math.abs(
    (along[0] - centre[0]) * (across[1] - centre[1]) -
      (along[1] - centre[1]) * (across[0] - centre[0]),
  )
}

// A crest or a trough lies at every apex, so the ray itself is not deflected.
test.each([
  { distanceKm: 0, hop: 1, along: 0.03, across: 0.02, amplitudeKm: 1, phase: 0 },
  { distanceKm: 450, hop: 1, along: 0.03, across: 0.02, amplitudeKm: -1, phase: 0 },
  { distanceKm: 450, hop: 1, along: 0, across: 0.04, amplitudeKm: 0.8, phase: 0 },
  { distanceKm: 0, hop: 2, along: 0.02, across: 0.02, amplitudeKm: 0.6, phase: 0 },
  { distanceKm: 400, hop: 2, along: Math.PI / 100, across: 0.01, amplitudeKm: -1, phase: Math.PI },
])('focusing is that of a corrugated mirror: %o', ({ distanceKm, hop, ...shape }) => {
  const wave = { ...shape, up: 0, periodMs: 1e6 }
  const halfKm = distanceKm / (2 * hop)
  const armKm = Math.hypot(halfKm, HEIGHT_KM)
  const [flat, curved] = [{ ...wave, amplitudeKm: 0 }, wave].map((sheet) =>
    tubeArea(sheet, distanceKm, hop, halfKm / armKm),
  )
  const ray = {
    hop,
    apexKm: HEIGHT_KM,
    delayMs: (2 * hop * armKm) / 299.792458,
    elevationDeg: (Math.atan2(HEIGHT_KM, halfKm) * 180) / Math.PI,
  }
  const expectedDb = 10 * Math.log10(flat / curved)
  expect(Math.abs(expectedDb)).toBeGreaterThan(1)
  // The blur of caustics takes this much.
  expect(Math.abs(focusingDb([wave], ray, distanceKm, 0) - expectedDb)).toBeLessThan(0.07)
})

const WAVE = { amplitudeKm: 2, along: 0.05, across: 0, up: 0, phase: 0, periodMs: 1e6 }

test('a caustic gains 10 dB and no more', () => {
  const ray = { hop: 1, apexKm: HEIGHT_KM, delayMs: 2, elevationDeg: 90 }
  const gainsDb = range(0, 1e6, 500).map((ms) => focusingDb([WAVE], ray, 0, ms))
  expect(Math.max(...gainsDb)).toBeCloseTo(10, 1)
})

test('waves lift the F region, and leave the D region still', () => {
  expect(liftKm([WAVE], 300, 0)).toBeCloseTo(2, 2)
  expect(liftKm([WAVE], 300, 5e5)).toBeCloseTo(-2, 2)
  expect(liftKm([WAVE], 80, 0)).toBeLessThan(0.05)
})
