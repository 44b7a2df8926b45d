import { parse } from 'csv-parse/sync'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { safeFileName } from '../../../src-shared/formats/file-name'
import { writeCsv } from '../../../src-shared/formats/write-csv'

const TRICKY = fc.string({ unit: fc.constantFrom(...'=+-@,;"\t\r\n aЯ1') })

test('each dialect has its separator and decimal mark, and a missing value stays empty', () => {
  const time = new Date('2024-07-28T12:00:00Z')
  const table = {
    columns: ['ν', 'b'],
    rows: [
      [-1.5, Math.fround(0.1)],
      [null, NaN],
      [time, true],
      [0, 1.5e-9],
    ],
  }
  expect(writeCsv(table, 'en')).toBe(
    '\uFEFFν,b\r\n-1.5,0.1\r\n,\r\n2024-07-28 12:00:00,yes\r\n0,1.5e-9\r\n',
  )
  expect(writeCsv(table, 'ru')).toBe(
    '\uFEFFν;b\r\n-1,5;0,1\r\n;\r\n2024-07-28 12:00:00;yes\r\n0;1,5e-9\r\n',
  )
})

test.each([
  ['en', ','],
  ['ru', ';'],
] as const)('in %s, text is kept and never starts a formula', (dialect, delimiter) => {
  const check = (text: string) => {
    const csv = writeCsv({ columns: ['a', 'b'], rows: [[1, text]] }, dialect)
    const [, [, cell]] = parse(csv, { bom: true, delimiter, record_delimiter: '\r\n' })
    expect(cell).not.toMatch(/^\s*[=+\-@]/)
    expect(cell.replaceAll("'", '')).toBe(text)
  }
  fc.assert(fc.property(TRICKY, check), { seed: 1 })
})

test.each([
  ['=1+1 <i>Торы</i>', '1-1-i-Торы-i'],
  ['../../etc/passwd', 'etc-passwd'],
  ['NUL', 'NUL_'],
  [' . ', 'unnamed'],
  ['я'.repeat(200), 'я'.repeat(75)],
])('%s is a safe file name', (text, name) => expect(safeFileName(text)).toBe(name))
