import type { MessageKey } from '../../locales/en'
import { Refusal, type MessageParams } from '../../model/message'
import { excerpt } from '../format'
import type { Row } from './cells'
import type { Column } from './header'
import { parseNumber, type DecimalMarks } from './numbers'

export const cellOf = (row: Row, column: Column | undefined): string =>
  (column && row.cells[column.index]) ?? ''

/** A refusal that names the line, the column and the value. */
export const cellRefusal = (
  key: MessageKey,
  row: Row,
  column: Column,
  params?: MessageParams,
): Refusal =>
  new Refusal(key, {
    line: row.line,
    column: column.heading,
    value: excerpt(cellOf(row, column)),
    ...params,
  })

/** The cell's number in the model's unit. */
export function numberIn(row: Row, column: Column, marks: DecimalMarks): number {
  const value = parseNumber(cellOf(row, column), marks)
  if (value === 'ambiguous') throw cellRefusal('formats.ambiguousNumber', row, column)
  if (Number.isNaN(value)) throw cellRefusal('formats.notANumber', row, column)
  // Rounding makes 1100 kHz the very same number as 1.1 MHz.
  return column.factor === 1 ? value : Number((value * column.factor).toPrecision(15))
}

/** Cells beyond the header mean that the others may have slipped out of their columns. */
export function checkWidth({ line, cells }: Row, least: number, expected: number): void {
  const found = cells.length
  if (found > expected && cells.slice(expected).some((cell) => cell !== '')) {
    throw new Refusal('formats.tooManyCells', { line, found, expected })
  }
  if (found < least) throw new Refusal('formats.tooFewCells', { line, found, expected })
}
