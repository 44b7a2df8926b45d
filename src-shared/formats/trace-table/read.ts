import { Refusal, type Message } from '../../model/message'
import { firstLines, splitLines } from '../decode'
import type { Reading, ReadOptions, SoundingFormat } from '../format'
import { MAX_SOUNDINGS_PER_TABLE } from '../limits'
import { joinQuotedLines, rowsOf, type Delimiter, type Row } from '../table/cells'
import { findHeader, headerScore, looksLikeData } from '../table/header'
import { decimalMarksOf } from '../table/numbers'
import { cellOf } from '../table/values'
import { TraceCollector } from './collect'
import { TRACE_VOCABULARY, traceColumnsOf, type TraceColumns } from './columns'

const SIMULATED_MARK =
  /^[\s"]*#\s*(?:simulated|смоделировано)(?![\s:=]*(?:no|false|0|нет)[\s,;"]*$)/i
const TIME_PART = /^(?:\d\d?:\d\d.*|[ap]m|utc?|gmt|z|[+-]\d\d:\d\d|[+-][01]\d[03]0)$/i
const HEADLESS_ROW = /^"?\d{4}-\d\d-\d\d[T ]\d\d:[\d:.Z+"-]+(?:[,;\s]+[-\d."]+){2}/

export const traceTable: SoundingFormat = {
  name: 'trace-table',
  recognises(source) {
    const lines = joinQuotedLines(firstLines(source.text()))
    const header = findHeader(lines, TRACE_VOCABULARY)
    if (!header) return lines.some(isHeadlessRow)
    return namesThreeColumns(header) || lines.slice(header.line).some(looksLikeData)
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
  let headers = 0
  const adopt = (row: Row): TraceColumns => {
    if (++headers > MAX_SOUNDINGS_PER_TABLE) {
      throw new Refusal('formats.tooManySoundings', { limit: MAX_SOUNDINGS_PER_TABLE })
    }
    const adopted = traceColumnsOf(row)
    for (const warning of adopted.warnings) doubts.set(JSON.stringify(warning), warning)
    return adopted
  }

  let columns = adopt(header)
  let previousCells = columns.width
  for (const row of rowsOf(lines, header.line, delimiter)) {
    // Files joined end to end repeat the header, and need not agree on the columns.
    if (isHeader(row, columns)) {
      columns = adopt(row)
      continue
    }
    const whole = delimiter === ' ' && !columns.date ? withTimeRejoined(row, columns) : row
    // A last line that has no line end, and is shorter than the one before, was cut.
    const uncutCells = row.line === lines.length ? Math.min(previousCells, columns.width) : 0
    const leastCells = Math.max(uncutCells, neededCells(columns, delimiter))
    collector.add(whole, { columns, marks, distanceKm }, leastCells)
    previousCells = whole.cells.length
  }
  const reading = collector.finish()
  return { ...reading, warnings: [...doubts.values(), ...reading.warnings] }
}

const namesThreeColumns = ({ cells }: Row): boolean => headerScore(cells, TRACE_VOCABULARY) >= 5

// Matching headings is slow, so a row that begins like data is passed at once.
const isHeader = (row: Row, { time, frequency }: TraceColumns): boolean =>
  ![time, frequency].some((column) => /^[\d.]/.test(cellOf(row, column))) && namesThreeColumns(row)

/**
 * People leave off the empty cells that end a row. Between blanks an empty cell leaves no trace
 * anywhere, so only a mode or a layer, which no number could pass for, may be left off.
 */
function neededCells(columns: TraceColumns, delimiter: Delimiter): number {
  const { frequency, delay, amplitude, mode, layer } = columns
  if (delimiter !== ' ') return 1 + Math.max(frequency.index, delay.index, amplitude?.index ?? 0)
  let count = columns.width
  while (count - 1 === mode?.index || count - 1 === layer?.index) count--
  return count
}

/** Where blanks part the cells, they also part a time's date, clock and zone. */
function withTimeRejoined({ line, cells }: Row, { time }: TraceColumns): Row {
  let end = time.index + 1
  while (TIME_PART.test(cells[end] ?? '')) end++
  return {
    line,
    cells: cells.toSpliced(time.index, end - time.index, cells.slice(time.index, end).join(' ')),
  }
}
