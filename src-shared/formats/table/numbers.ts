import type { Delimiter, Row } from './cells'

/** Which marks a table is seen to use for decimals. It settles what `1,234` means there. */
export interface DecimalMarks {
  readonly point: boolean
  readonly comma: boolean
}

const PLAIN = /^[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[ed][+-]?\d+)?$/i
const PERHAPS_THOUSANDS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/
const SURELY_THOUSANDS = /^[+-]?[1-9]\d{0,2}([ '’.,])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?$/
const MISSING = /^(?:|[-–—?]|--|nan|#?n\/?a|null|none|нет|#?н\/д)$/i
const SAMPLED_ROWS = 2000

export const isMissing = (cell: string): boolean => MISSING.test(cell)

export function decimalMarksOf(rows: Iterable<Row>, delimiter: Delimiter): DecimalMarks {
  let point = false
  let comma = false
  let sampled = 0
  for (const { cells } of rows) {
    for (const cell of cells) {
      if (!PLAIN.test(cell) || PERHAPS_THOUSANDS.test(cell)) continue
      point ||= cell.includes('.')
      comma ||= cell.includes(',')
    }
    if (++sampled === SAMPLED_ROWS) break
  }
  // Spreadsheets part cells by semicolons just where the comma is the decimal mark.
  return { point, comma: comma || (!point && delimiter === ';') }
}

/** NaN if the cell is no number; 'ambiguous' if its mark might part thousands or decimals. */
export function parseNumber(cell: string, marks: DecimalMarks): number | 'ambiguous' {
  let text = cell.replace(/[−–]/g, '-').replace(/\s/g, ' ').replace(/^'/, '')
  if (PERHAPS_THOUSANDS.test(text)) {
    const isDecimal = text.includes(',') ? marks.comma : marks.point || !marks.comma
    if (!isDecimal) return 'ambiguous'
  } else {
    const groupMark = SURELY_THOUSANDS.exec(text)?.[1]
    if (groupMark) text = text.replaceAll(groupMark, '')
  }
  if (!PLAIN.test(text)) return NaN
  const value = Number(text.replace(',', '.').replace(/d/i, 'e'))
  return Number.isFinite(value) ? value : NaN
}
