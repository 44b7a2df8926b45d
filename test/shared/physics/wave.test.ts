import { expect, test } from 'vitest'
import { seededRandom } from '../../../src-shared/numerics/random'
import { Wave } from '../../../src-shared/physics/wave'

const plus = (a, b) => [a[0] + b[0], a[1] + b[1]]
const times = (a, b) => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]]
const over = (a, b) => times(a, [b[0], -b[1]]).map((part) => part / (b[0] ** 2 + b[1] ** 2))
function root([re, im]) {
  const [size, angle] = [Math.sqrt(Math.hypot(re, im)), Math.atan2(im, re) / 2]
  return [size * Math.cos(angle), size * Math.sin(angle)]
}

/** The textbook n², as [real, imaginary]. */
function appletonHartree(mode, x, y, z, cosine) {
  const half = over([(y * y * (1 - cosine ** 2)) / 2, 0], [1 - x, -z])
  const split = root(plus(times(half, half), [(y * cosine) ** 2, 0]))
  const signed = times(split, [mode === 'O' ? 1 : -1, 0])
  return plus([1, 0], over([-x, 0], plus([1 - half[0], -z - half[1]], signed)))
}

function draws(mode) {
  const { uniform } = seededRandom(1)
  return Array.from({ length: 200 }, () => {
    const field = { strengthNt: 50000, dipDeg: 60, declinationDeg: 0 }
    const wave = new Wave(uniform(mode === 'O' ? 0.7 : 1.6, 10), mode, { field, azimuthDeg: 0 })
    const [x, cosine] = [uniform(0.01, 0.95) * wave.cutoffX, uniform(-0.98, 0.98)]
    const [n2] = appletonHartree(mode, x, wave.y, 0, cosine)
    return { wave, x, cosine, n2, along: Math.sqrt(n2) * cosine }
  })
}

test.each(['O', 'X'])('%s has the index and group index of Appleton and Hartree', (mode) => {
  for (const { wave, x, cosine, n2, along } of draws(mode)) {
    wave.evaluate(x, along)
    expect(1 - wave.u).toBeCloseTo(n2, 10)
    const k = (f) => f * Math.sqrt(appletonHartree(mode, x / f ** 2, wave.y / f, 0, cosine)[0])
    const groupIndex = (k(1 + 1e-6) - k(1 - 1e-6)) / 2e-6
    const phaseRate = n2 + wave.uW * wave.y2 * along ** 2
    expect((((n2 + wave.groupExcess) / phaseRate) * Math.sqrt(n2)) / groupIndex).toBeCloseTo(1, 5)
  }
})

test.each(['O', 'X'])('%s absorbs as the complex formula says', (mode) => {
  for (const { wave, x, cosine, n2, along } of draws(mode)) {
    wave.evaluate(x, along)
    const phaseRate = n2 + wave.uW * wave.y2 * along ** 2
    const z = 1e-4
    const [re, im] = root(appletonHartree(mode, x, wave.y, z, cosine))
    const expected = (wave.radiansPerS / 299792.458) * (-im / re) * phaseRate
    const npPerKm = wave.absorptionNpPerKm(x, along, z * wave.radiansPerS)
    expect(npPerKm / expected).toBeCloseTo(1, 3)
    expect((wave.lossWeight * z * wave.radiansPerS) / (2 * 299792.458) / expected).toBeCloseTo(1, 3)
  }
})

test.each(['O', 'X'])('%s absorbs rightly in the D region, where ν is near ω', (mode) => {
  for (const { wave, cosine } of draws(mode))
    for (const z of [0.1, 1, 5]) {
      const [, im] = root(appletonHartree(mode, 1e-5, wave.y, z, cosine))
      const expected = (-im * wave.radiansPerS) / 299792.458
      const npPerKm = wave.absorptionNpPerKm(1e-5, cosine, z * wave.radiansPerS)
      expect(npPerKm / expected).toBeCloseTo(1, 3)
    }
})
