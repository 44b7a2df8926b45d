import geomagnetism from 'geomagnetism'
import { expect, test, vi } from 'vitest'
import { Refusal } from '../../../src-shared/model/message'
import { modelledField, resolvePath } from '../../../src-shared/physics/resolve-path'

const NOW = Date.UTC(2024, 4, 11)
const at = (latitudeDeg, longitudeDeg) => ({ latitudeDeg, longitudeDeg })
const field = (strengthNt) => ({ strengthNt, dipDeg: 60, declinationDeg: 0 })
const keys = ({ warnings }) => warnings.map(({ key }) => key)

test('a degree of the equator, westwards across the date line', () => {
  const resolved = resolvePath({ transmitter: at(0, -179.5), receiver: at(0, 179.5) }, {}, NOW)
  expect(resolved.path.distanceKm).toBeCloseTo((6378.137 * Math.PI) / 180, 6)
  expect(resolved.path.azimuthDeg).toBeCloseTo(270, 6)
  expect(Math.abs(resolved.path.midpoint.longitudeDeg)).toBeCloseTo(180, 6)
  expect(resolved.warnings).toEqual([])
})

test('the settings win over the file, and the file over the model', () => {
  const site = { distanceKm: 0, receiver: at(69.6, 19.2), field: field(40000) }
  const fieldOf = (settings, from) => resolvePath(settings, from, NOW).path.field
  expect(fieldOf({ field: field(30000) }, site)).toEqual(field(30000))
  expect(fieldOf({ field: null }, site)).toBeNull()
  expect(fieldOf({}, site)).toEqual(field(40000))
  expect(fieldOf({}, { ...site, field: undefined }).dipDeg).toBeCloseTo(78.3, 0)
  const longer = resolvePath({ distanceKm: 100, azimuthDeg: 10 }, site, NOW)
  expect([longer.path.distanceKm, keys(longer)]).toEqual([100, ['path.distanceDiffers']])
})

test('each guess has a warning, and a missing or long distance is refused', () => {
  const keysOf = (settings) => keys(resolvePath({ distanceKm: 100, ...settings }, undefined, NOW))
  expect(keysOf({})).toEqual(['path.noField'])
  expect(keysOf({ field: field(5e4) })).toEqual(['path.noAzimuth'])
  expect(keysOf({ field: null, calibrated: true })).toEqual(['path.noPower'])
  expect(() => resolvePath({}, undefined, NOW)).toThrow(Refusal)
  expect(() => resolvePath({ transmitter: at(0, 0), receiver: at(9, 0) }, {}, NOW)).toThrow(Refusal)
})

test.each([
  [2014, false],
  [2015, true],
  [2024, true],
  [2029, true],
  [2030, false],
])('the field of %i is the library’s, covered: %s, and nothing is printed', (year, isCovered) => {
  const printed = vi.spyOn(console, 'error').mockImplementation(() => {})
  const date = new Date(Date.UTC(year, 11, 1))
  const modelled = modelledField(at(-12, -77), date.getTime())
  expect(printed).not.toHaveBeenCalled()
  const point = geomagnetism.model(date, { allowOutOfBoundsModel: true }).point([-12, -77, 200])
  printed.mockRestore()
  expect(keys(modelled)).toEqual(isCovered ? [] : ['path.fieldModelDates'])
  expect(modelled.field.strengthNt / point.f).toBeCloseTo(1, 4)
  expect(modelled.field.dipDeg).toBeCloseTo(point.incl, 2)
  expect(modelled.field.declinationDeg).toBeCloseTo(point.decl, 2)
})

test('a wildly wrong clock still gives an earthly field', () => {
  const { strengthNt } = modelledField(at(52, 104), Date.UTC(9999, 0)).field
  expect(Math.abs(strengthNt - 55000)).toBeLessThan(5000)
})
