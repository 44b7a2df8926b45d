import { expect, test } from 'vitest'
import { LIGHT_KM_PER_MS } from '../../src-shared/model/units'
import { linearSpace } from '../../src-shared/numerics/grid'
import { landedRays } from '../../src-shared/physics/forward'
import { densityOf, paperCollisions } from '../../src-shared/physics/paper'
import { readRealFile } from './data'

const reference = (name) => JSON.parse(readRealFile(`../reference/${name}.json`).toString())

const FIELD = { strengthNt: 50000, dipDeg: 70, declinationDeg: 0 }
const FREQUENCIES_MHZ = linearSpace(1, 6.993, 45)
const medium = { density: densityOf('paper'), collisions: paperCollisions }

/** `kind` is O, X, or anything else for no field. */
function groupPathsKm(kind, frequencyMHz, distanceKm, azimuthDeg) {
  const field = ['O', 'X'].includes(kind) ? FIELD : null
  const path = { distanceKm, azimuthDeg, earth: 'flat', field, powerW: 1000 }
  return landedRays(path, medium, frequencyMHz, kind === 'X' ? 'X' : 'O').map(
    (ray) => ray.delayMs * LIGHT_KM_PER_MS,
  )
}

function expectWithin(name, errorsKm, toleranceKm) {
  console.log(`${name}: ${errorsKm.length} rays, worst ${Math.max(...errorsKm).toFixed(4)} km`)
  expect(errorsKm.length).toBeGreaterThan(35)
  expect(Math.max(...errorsKm)).toBeLessThan(toleranceKm)
}

test.each(['no field', 'O east', 'X east', 'O north', 'X north'])('IONORT, %s', (name) => {
  const { rows } = reference('ionort-oblique').runs.find((run) => run.name === name)
  const errorsKm = rows.map((row) => {
    const pathsKm = groupPathsKm(name[0], row.f_MHz, 100, name.endsWith('north') ? 0 : 90)
    return Math.min(...pathsKm.map((km) => Math.abs(km - row.group_path_km)))
  })
  expectWithin(`IONORT, ${name}`, errorsKm, 0.1)
})

test('the northward O trace goes on where IONORT loses it', () => {
  const { rows } = reference('ionort-oblique').runs.find((run) => run.name === 'O north')
  const lost = FREQUENCIES_MHZ.filter((mhz) =>
    rows.every((row) => Math.abs(row.f_MHz - mhz) > 1e-6),
  )
  expect(lost).toHaveLength(4)
  let lastKm = rows.at(-1).group_path_km
  for (const frequencyMHz of lost) {
    const pathsKm = groupPathsKm('O', frequencyMHz, 100, 0)
    expect(pathsKm).toHaveLength(1)
    expect(pathsKm[0]).toBeGreaterThan(lastKm)
    lastKm = pathsKm[0]
  }
})

test.each(['no_field', 'O', 'X'])('vertical virtual heights, %s', (kind) => {
  const { quadrature_km: quadratureKm, runs } = reference('pyrayhf-vertical').modes[kind]
  const errorsKm = (heightsKm) =>
    FREQUENCIES_MHZ.flatMap((frequencyMHz, i) =>
      quadratureKm[i] === null
        ? []
        : [Math.abs(groupPathsKm(kind, frequencyMHz, 0, 0)[0] / 2 - heightsKm[i])],
    )
  expectWithin(`quadrature, ${kind}`, errorsKm(quadratureKm), 0.05)
  // PyRayHF's finest grid is itself up to 0.53 km from the quadrature.
  expectWithin(`PyRayHF, ${kind}`, errorsKm(runs.at(-1).virtual_km), 0.6)
})
