import { Refusal, type Message } from '../../model/message'
import { firstLines, splitLines } from '../decode'
import type { Reading, ReadOptions, SoundingFormat } from '../format'
import { joinQuotedLines, rowsOf, type Row } from '../table/cells'
import { findHeader, headerScore } from '../table/header'
import { decimalMarksOf } from '../table/numbers'
import { TraceCollector } from './collect'
import { TRACE_VOCABULARY, traceColumnsOf, type TraceColumns } from './columns'

const SIMULATED_MARK = /^[\s"]*#\s*(?:simulated|смоделировано)/i
const HEADLESS_ROW = /^"?\d{4}-\d\d-\d\d[T ]\d\d:[\d:.Z+"-]+(?:[,;\s]+[-\d."]+){2}/

export const traceTable: SoundingFormat = {
  name: 'trace-table',
  recognises(source) {
    const lines = joinQuotedLines(firstLines(source.text()))
    return findHeader(lines, TRACE_VOCABULARY) !== null || lines.some(isHeadlessRow)
  },
  read: (source, options) => readTraceTable(source.text() ?? '', options),
}

const isHeadlessRow = (text: string): boolean => HEADLESS_ROW.test(text.slice(0, 100))

function readTraceTable(text: string, { distanceKm }: ReadOptions): Reading {
  const lines = joinQuotedLines(splitLines(text))
  const header = findHeader(lines, TRACE_VOCABULARY)
  // Rows above the header would otherwise be lost as if they were a title.
  const headless = lines.slice(0, header?.line).findIndex(isHeadlessRow)
  if (!header || headless >= 0) throw new Refusal('formats.noTraceHeader', { line: headless + 1 })
  const { delimiter } = header
  const marks = decimalMarksOf(rowsOf(lines, header.line, delimiter), delimiter)
  const collector = new TraceCollector(lines.some((line) => SIMULATED_MARK.test(line)))
  const doubts = new Map<string, Message>()
  const adopt = (row: Row): TraceColumns => {
    const adopted = traceColumnsOf(row)
    for (const warning of adopted.warnings) doubts.set(JSON.stringify(warning), warning)
    return adopted
  }

  let columns = adopt(header)
  for (const row of rowsOf(lines, header.line, delimiter)) {
    // Files joined end to end repeat the header, and need not agree on the columns.
    if (isHeader(row, columns)) {
      columns = adopt(row)
      continue
    }
    // A last line without its line end may have been cut anywhere.
    const leastCells = row.line === lines.length ? columns.width : cellsThroughLastNumber(columns)
    const whole = delimiter === ' ' && !columns.date ? withTimeRejoined(row, columns) : row
    collector.add(whole, { columns, marks, distanceKm }, leastCells)
  }
  const reading = collector.finish()
  return { ...reading, warnings: [...doubts.values(), ...reading.warnings] }
}

const isHeader = (row: Row, { frequency }: TraceColumns): boolean =>
  !/^[\d.]/.test(row.cells[frequency.index] ?? '') && headerScore(row.cells, TRACE_VOCABULARY) >= 5

/** People leave off an empty mode or layer at the end of a row, which shifts nothing. */
const cellsThroughLastNumber = ({ frequency, delay, amplitude }: TraceColumns): number =>
  1 + Math.max(frequency.index, delay.index, amplitude?.index ?? 0)

/** Where blanks part the cells, they also part a time's date, clock and zone. */
function withTimeRejoined({ line, cells }: Row, { time }: TraceColumns): Row {
  let end = time.index + 1
  while (
    /^(?:\d\d?:\d\d.*|[ap]m|utc?|gmt|z|[+-]\d\d:\d\d|[+-][01]\d[03]0)$/i.test(cells[end] ?? '')
  )
    end++
  return {
    line,
    cells: cells.toSpliced(time.index, end - time.index, cells.slice(time.index, end).join(' ')),
  }
}
