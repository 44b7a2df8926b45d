import { MAX_MAPPED_COLUMNS, type DateOrder } from '../../model/column-mapping'
import { MAX_LINE_LENGTH } from '../limits'
import {
  DELIMITERS,
  isBlank,
  isComment,
  splitCells,
  withoutCommentMark,
  type Delimiter,
} from './cells'
import { parseNumber } from './numbers'
import { parseTime } from './times'

/** Where a table's rows begin and how they are parted, whatever they mean. */
export interface TableLayout {
  readonly delimiter: Delimiter
  /** The index of the first line after the header. */
  readonly start: number
  readonly headings: readonly string[] | null
  readonly width: number
  readonly signature: string
}

const SEARCHED_LINES = 200
const ROWS_ALIKE = 3
const DATE = /^(?:\d{4}[-./]\d\d?[-./]\d\d?|\d\d?[-./]\d\d?[-./]\d{4})$/

export function kindOfCell(cell: string): 'time' | 'date' | 'number' | 'text' {
  if (parseTime(cell) !== null) return 'time'
  if (DATE.test(cell)) return 'date'
  return Number.isNaN(parseNumber(cell, { point: true, comma: true })) ? 'text' : 'number'
}

export const signatureOf = (headings: readonly string[]): string =>
  headings.map((cell) => cell.toLowerCase().replace(/\s+/g, ' ').trim()).join(' | ')

/** Finds rows of a time and at least two numbers, and the line above them if it can head them. */
export function findLayout(lines: readonly string[]): TableLayout | null {
  const filled = lines
    .slice(0, SEARCHED_LINES)
    .map((text, index) => ({ text, index }))
    .filter(({ text }) => text.length <= MAX_LINE_LENGTH && !isBlank(text))
  const rows = filled.filter(({ text }) => !isComment(text))
  for (let i = 0; i + ROWS_ALIKE <= rows.length; i++) {
    for (const delimiter of DELIMITERS) {
      const kindsIn = ({ text }: { text: string }): string[] =>
        splitCells(text, delimiter).slice(0, MAX_MAPPED_COLUMNS).map(kindOfCell)
      const kinds = kindsIn(rows[i])
      const timeAt = kinds.findIndex((kind) => kind === 'time' || kind === 'date')
      if (timeAt < 0 || kinds.filter((kind) => kind === 'number').length < 2) continue
      const following = rows.slice(i + 1, i + ROWS_ALIKE).map(kindsIn)
      if (following.some((other) => other[timeAt] !== kinds[timeAt])) continue

      const above = filled[filled.indexOf(rows[i]) - 1]?.text ?? ''
      const cells = splitCells(withoutCommentMark(above), delimiter)
      const fits =
        cells.length === kinds.length || (delimiter !== ' ' && cells.length > kinds.length)
      // Between blanks, one heading may stand for both the date and the clock.
      const oneTime =
        delimiter === ' ' && kinds[timeAt] === 'date' && cells.length === kinds.length - 1
      if (oneTime) cells.splice(timeAt, 0, cells[timeAt] ?? '')
      const headed = (fits || oneTime) && cells.every((cell) => kindOfCell(cell) === 'text')
      return {
        delimiter,
        start: rows[i].index,
        headings: headed ? cells : null,
        width: headed ? cells.length : Math.max(kinds.length, ...following.map((k) => k.length)),
        signature: signatureOf(headed ? cells : kinds.map((kind) => `<${kind}>`)),
      }
    }
  }
  return null
}

/** The order of day and month, if some date of the table shows it and none gainsays it. */
export function dateOrderOf(lines: readonly string[], start: number): DateOrder | undefined {
  const seen = new Set<DateOrder>()
  for (let index = start; index < lines.length; index++) {
    const date = /(?<![\d/-])(\d\d?)([/-])(\d\d?)\2\d{4}/.exec(lines[index])
    if (!date || isComment(lines[index])) continue
    if (Number(date[1]) > 12) seen.add('dmy')
    if (Number(date[3]) > 12) seen.add('mdy')
  }
  return seen.size === 1 ? [...seen][0] : undefined
}
