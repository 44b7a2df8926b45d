import { expect, test } from 'vitest'
import { readPathFile } from '../../../src-shared/formats/path-file'
import { inCodePage, refusalOf, UNICODE_ENCODINGS, utf8 } from './support'

const PATH = { name: 'Усолье–Торы', distanceKm: 100, calibrated: true, field: null }

test.each(
  Object.entries({
    ...UNICODE_ENCODINGS,
    'Windows-1251': (text) => inCodePage('windows-1251', text),
  }),
)('a path file in %s', (_, encode) => {
  expect(readPathFile(encode(JSON.stringify(PATH, null, 2)))).toEqual(PATH)
})

test('a name in a foreign code page is refused, not garbled', async () => {
  const bytes = inCodePage('windows-1252', '{"name": "Tromsø"}')
  expect(await refusalOf(() => readPathFile(bytes))).toEqual({ key: 'pathEncoding' })
})

test.each([
  ['{"name": "A\\nB"}', { key: 'pathNeedsText', value: '"A·B"' }],
  ['[]', { key: 'pathNotObject' }],
  ['{\n"distanceKm": 100,\n}', { key: 'pathSyntaxAt', line: 3 }],
  ['{"calibrated": True}', { key: 'pathSyntax' }],
  ['{"distanceKm": 1,\n"distanceKm": 2}', { key: 'pathRepeatedField', line: 2 }],
  ['{"distance": 100}', { key: 'pathUnknownField', field: 'distance' }],
  [
    '{"field": {"strengthNt": 5e4, "dip": 70}}',
    { key: 'pathUnknownField', field: 'field.dip', choices: 'strengthNt, dipDeg, declinationDeg' },
  ],
  ['{"receiver": {"latitudeDeg": 5}}', { key: 'pathMissingField', field: 'receiver.longitudeDeg' }],
  ['{"distanceKm": 100000}', { key: 'pathOutOfRange', value: '100000', bound: '<= 500' }],
  ['{"powerW": 0}', { key: 'pathOutOfRange', bound: '> 0' }],
  ['{"distanceKm": "100 km"}', { key: 'pathNeedsNumber', value: '"100 km"' }],
  ['{"earth": "round"}', { key: 'pathNeedsChoice', choices: '"flat", "spherical"' }],
  ['{"calibrated": "false"}', { key: 'pathNeedsChoice', field: 'calibrated' }],
  ['{"name": " "}', { key: 'pathNeedsText' }],
  ['{"receiver": [51, 103]}', { key: 'pathNeedsObject', choices: 'latitudeDeg, longitudeDeg' }],
])('%s is refused', async (text, reason) => {
  expect(await refusalOf(() => readPathFile(utf8(text)))).toMatchObject(reason)
})
