import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { readProfileTable } from '../../../src-shared/formats/profile-table'
import { refusalOf, utf8 } from './support'

const table = (rows, header = 'height_km,density_per_cm3') =>
  `${header}\n${rows.replaceAll(' ', '\n')}\n`
const ROWS = '90,1e-68 100,2500.5 110,1e5 120,9e4'
const EXPECTED = { heightsKm: [90, 100, 110, 120], values: [1e-68, 2500.5, 1e5, 9e4] }
const read = (text, quantity = 'density') => readProfileTable(utf8(text), quantity)

test.each(
  Object.entries({
    plain: table(ROWS),
    falling: table(ROWS.split(' ').reverse().join(' ')),
    'a repeated row': table(`${ROWS} 110,1e5`),
    'zeros at both ends': table(`70,0 80,0 ${ROWS} 130,0`),
    'SI units': table('9e4,1e-62 1e5,2.5005e9 11e4,1e11 12e4,9e10', 'Altitude (m),Ne (m^-3)'),
    Russian: table('90;1E-68 100;2500,5 110;1E+05 120;90000', 'Высота, км;Концентрация, см⁻³'),
  }),
)('a density table: %s', (_, text) => expect(read(text)).toEqual(EXPECTED))

test.each(['density', 'collisions'])('a whole %s table keeps every value', (quantity) => {
  const text = readFileSync(`test/fixtures/cases/night-noisy/${quantity}.csv`, 'utf8')
  const rows = text.trim().split('\n').slice(1)
  const column = (index) => rows.map((row) => Number(row.split(',')[index]))
  expect(read(text, quantity)).toEqual({ heightsKm: column(0), values: column(1) })
})

test.each([
  [table(ROWS, 'height_km,collisions_per_s'), { key: 'noProfileHeader' }],
  [table(ROWS, 'height_km,density'), { key: 'unknownUnit', column: 'density' }],
  [table(`${ROWS} 105,0`), { key: 'zeroInProfile', line: 6 }],
  [table(`${ROWS} 105,-1`), { key: 'negativeValue', line: 6 }],
  [table(`${ROWS} 100,7`), { key: 'repeatedHeight', first: 3, second: 6 }],
  [table(`${ROWS} 130000,7`), { key: 'implausibleHeight', line: 6 }],
  [table(`${ROWS} 300,1e12`), { key: 'densityPeakImplausible', line: 6 }],
  [table(ROWS, 'height_km,density_per_m3'), { key: 'densityPeakImplausible' }],
  [table(`${ROWS} 130,"12,345"`), { key: 'ambiguousNumber' }],
  [table('90,0 100,0 110,0 120,0'), { key: 'profileTooShort', found: 0 }],
])('refusal %#: %s', async (text, reason) => {
  expect(await refusalOf(() => read(text))).toMatchObject(reason)
})
