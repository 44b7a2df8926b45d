import type { Language } from '../locales/translate'

/** Null, undefined and NaN are missing, and stay empty. A date is written in UTC. */
export type CsvCell = string | number | boolean | Date | null | undefined

export interface CsvTable {
  /** Each heading carries its unit, as in `height_km`. */
  readonly columns: readonly string[]
  readonly rows: Iterable<readonly CsvCell[]>
}

/** What Excel expects under each language's regional settings. */
const DIALECTS = {
  en: { separator: ',', decimalMark: '.', splitByOther: /;(?=[=+\-@])/g },
  ru: { separator: ';', decimalMark: ',', splitByOther: /,(?=[=+\-@])/g },
} satisfies Record<Language, object>

/** Without it, Excel reads UTF-8 in the system's code page. */
const BYTE_ORDER_MARK = '\uFEFF'
const FORMULA_START = /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/

/** Drops the digits that are only an artefact of binary fractions. */
function numberText(value: number): string {
  if (Number.isInteger(value)) return String(value)
  return String(+value.toPrecision(Math.fround(value) === value ? 7 : 10))
}

function cellText(cell: CsvCell, dialect: Language): string {
  const { decimalMark, splitByOther } = DIALECTS[dialect]
  if (cell === null || cell === undefined) return ''
  if (typeof cell === 'boolean') return cell ? 'yes' : 'no'
  if (typeof cell === 'number') {
    return Number.isFinite(cell) ? numberText(cell).replace('.', decimalMark) : ''
  }
  // Excel takes this form for a time in every locale; with a T and a Z it would be text.
  if (cell instanceof Date)
    return cell
      .toISOString()
      .replace('T', ' ')
      .replace(/(\.000)?Z/, '')
  // An Excel of the other dialect splits inside the quotes, where a formula could start too.
  const text = (FORMULA_START.test(cell) ? `'${cell}` : cell).replace(splitByOther, "$&'")
  return /[",;\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text
}

/** The file line by line, for a table too long to hold as one text. */
export function* csvLines({ columns, rows }: CsvTable, dialect: Language): Generator<string> {
  const line = (cells: readonly CsvCell[]): string =>
    cells.map((cell) => cellText(cell, dialect)).join(DIALECTS[dialect].separator) + '\r\n'
  yield BYTE_ORDER_MARK + line(columns)
  for (const row of rows) yield line(row)
}

/** CSV that opens with a double click in the Excel of that language. Text never becomes a formula. */
export const writeCsv = (table: CsvTable, dialect: Language): string =>
  [...csvLines(table, dialect)].join('')
