import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { invertSounding } from '../../src-shared/inversion/invert'
import { delayMsOfVirtualHeight, GYROFREQUENCY_MHZ_PER_NT } from '../../src-shared/model/units'
import { realPath } from './data'

const { cases } = JSON.parse(
  readFileSync(realPath('../reference/polan-standard-cases.json'), 'utf8'),
)

it.each(['(A) Accurate data', '(4A)', '(4B)'])('agrees with POLAN on its own test %s', (name) => {
  const known = cases.find((one) => one.name.startsWith(name))
  // A negative frequency is an X echo, and a height under 50 km marks a critical frequency.
  const points = known.input_f_hv
    .filter(([, km]) => km >= 50)
    .map(([mhz, km]) => ({
      frequencyMHz: Math.abs(mhz),
      delayMs: delayMsOfVirtualHeight(km, 0),
      amplitudeDb: null,
      mode: mhz < 0 ? 'X' : 'O',
      hop: 1,
      layer: null,
    }))
  const field = {
    strengthNt: Math.abs(known.gyro_MHz) / GYROFREQUENCY_MHZ_PER_NT,
    dipDeg: known.dip_deg,
    declinationDeg: 0,
  }
  const result = invertSounding({ kind: 'trace', timeUtcMs: 0, points }, { distanceKm: 0, field })
  const [e, f] = known.peaks
  expect(result.foEMHz).toBeCloseTo(e.fc_MHz, 1)
  expect(result.foF2MHz).toBeCloseTo(f.fc_MHz, 1)
  expect(Math.abs(result.hmF2Km - f.hm_km)).toBeLessThan(3)
})
