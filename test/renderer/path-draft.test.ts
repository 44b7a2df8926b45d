import { expect, it } from 'vitest'
import { parseNumber } from '../../src-renderer/parts/parse-number'
import { draftOf, readDraft } from '../../src-renderer/screens/paths/draft'
import { FIELD_GROUPS } from '../../src-renderer/screens/paths/fields'
import { translateMessage } from '../../src-shared/locales/translate'
import { pathSchema } from '../../src-shared/model/path'

const FULL = {
  name: 'Усолье–Торы',
  distanceKm: 0,
  azimuthDeg: 90,
  transmitter: { latitudeDeg: 52.88, longitudeDeg: 103.26 },
  receiver: { latitudeDeg: -51.81, longitudeDeg: 0 },
  earth: 'flat',
  focusingSigmaDb: 2.5,
  delayOffsetMs: -0.3,
  istpDbPerCount: 0.4,
  istpDelayScale: 2,
  powerW: 1000,
  calibrated: true,
  calibrationSigmaDb: 2,
  amplitudeSigmaDb: 1,
  delaySigmaMs: 1e-7,
  field: { strengthNt: 50000, dipDeg: 70, declinationDeg: -3 },
}
const read = (edits, stored = { name: 'A' }) => readDraft({ ...draftOf(stored), ...edits }, stored)

it('has a form field for every setting', () => {
  const names = FIELD_GROUPS.flatMap(({ fields }) => fields.map(({ name }) => name))
  expect(names.sort()).toEqual(Object.keys(draftOf({})).sort())
  expect(readDraft(draftOf(FULL), {}).settings).toEqual(FULL)
  expect(Object.keys(FULL).sort()).toEqual(Object.keys(pathSchema.shape).sort())
})

it.each([FULL, { name: 'A' }, { name: 'A', field: null, earth: 'spherical', calibrated: false }])(
  'gives back untouched settings as they were',
  (stored) => expect(read({}, stored).settings).toStrictEqual(stored),
)

it('drops what was emptied or switched off, and never makes it zero', () => {
  const { settings } = read({ powerW: ' ', fieldSource: 'automatic', dipDeg: 'junk' }, FULL)
  const { powerW, field, ...rest } = FULL
  expect(settings).toStrictEqual(rest)
})

it.each([
  [{ name: '  ' }, 'name', 'Fill in this field.'],
  [{ name: 'x'.repeat(201) }, 'name', 'Use at most 200 characters.'],
  [{ distanceKm: '501' }, 'distanceKm', 'Must be at most 500.'],
  [{ distanceKm: '-1' }, 'distanceKm', 'Must be at least 0.'],
  [{ powerW: '0' }, 'powerW', 'Must be above 0.'],
  [{ powerW: '1 kW' }, 'powerW', 'Enter a number, such as 12.5, without its unit.'],
  [{ powerW: '1,000' }, 'powerW', 'Write 1000 or 1.000: this comma could mean either.'],
  [{ receiverLatitude: '52' }, 'receiverLongitude', 'Fill in this field.'],
  [{ fieldSource: 'given', dipDeg: '70' }, 'strengthNt', 'Fill in this field.'],
])('refuses %j at its field', (edits, field, text) => {
  const { settings, errors } = read(edits)
  expect(settings).toBeNull()
  expect(Object.keys(errors)).toEqual([field])
  expect(translateMessage('en', errors[field])).toBe(text)
})

it('reads numbers as people type them', () => {
  const typed = ['12,5', ' 0,005 ', '−3.5', '50 000', '50\u00a0000,5', '1e3', '.5']
  expect(typed.map(parseNumber)).toEqual([12.5, 0.005, -3.5, 50000, 50000.5, 1000, 0.5])
  for (const text of ['0x10', '1e999', '52 30', '1,2,3', 'Infinity']) {
    expect(parseNumber(text)).toEqual({ key: 'window.field.notNumber' })
  }
})
