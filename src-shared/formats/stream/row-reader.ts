import { Refusal, type Message } from '../../model/message'
import type { TracePoint } from '../../model/sounding'
import {
  DELIMITERS,
  splitCells,
  withoutCommentMark,
  type Delimiter,
  type Row,
} from '../table/cells'
import { headerScore } from '../table/header'
import { decimalMarksOf, type DecimalMarks } from '../table/numbers'
import { checkWidth } from '../table/values'
import { TRACE_VOCABULARY, traceColumnsOf, type TraceColumns } from '../trace-table/columns'
import { neededCells } from '../trace-table/read'
import { isSimulatedRow, readPoint, readTime, withTimeRejoined } from '../trace-table/rows'
import { checkStreamColumns, type StreamColumns } from './columns'

export interface StreamRow {
  readonly timeUtcMs: number
  /** Null for a frequency without an echo. */
  readonly point: TracePoint | null
  readonly simulated: boolean
  readonly relativeColumn: string | undefined
  /** What would show that the first cell lacks its beginning: itself, the next row, or nothing. */
  readonly cutShownBy: 'itself' | 'nextRow' | 'nothing'
}

export interface BadRow {
  readonly reason: Message
  readonly timeUtcMs: number | null
}

/** Three columns named, of which two with a known unit. */
const HEADER_SCORE = 5
const LEAST_CELLS = 3
const NO_MARKS: DecimalMarks = { point: false, comma: false }

/** Reads single lines by the columns in force: the last header's, the operator's or the default. */
export class RowReader {
  private readonly configured: TraceColumns
  private columns: TraceColumns
  /** Of the last header. Rows below it might be in any unit, so none is read. */
  private refusal: Message | null = null
  /** The header's other reading, if what precedes its time may be junk rather than columns. */
  private rival: TraceColumns | null = null
  private marks = NO_MARKS
  private previous = { timeUtcMs: NaN, cells: 0 }

  constructor(
    private readonly mapping: StreamColumns,
    private readonly distanceKm: number | undefined,
    private readonly warn: (warning: Message) => void,
  ) {
    this.columns = this.configured = checkStreamColumns(mapping)
  }

  /** Another sender may come next. A header is kept, since a sender need not repeat it. */
  restart(): void {
    if (this.mapping.columns) this.adopt(this.configured)
    this.refusal = null
    this.marks = NO_MARKS
  }

  /** Adopts the line if it is a header, or gives the reason why not. False for any other line. */
  readHeader(text: string, line: number, trusted: boolean): boolean | Message {
    // Matching headings is slow, so what holds a decimal number or a clock is passed at once.
    if (/\d[.:]\d/.test(text) || !/\p{L}{2}/u.test(text)) return false
    const scored = DELIMITERS.map((delimiter) => splitCells(withoutCommentMark(text), delimiter))
      .filter((cells) => cells.length >= LEAST_CELLS)
      .map((cells) => ({ cells, score: headerScore(cells, TRACE_VOCABULARY) }))
    const [best] = scored.sort((a, b) => b.score - a.score)
    // A remark may speak of times and delays too, but among other words.
    if (!best || best.score < Math.max(HEADER_SCORE, trusted ? 0 : best.cells.length)) return false
    try {
      const columns = traceColumnsOf({ line, cells: best.cells })
      const vague = columns.warnings.some(({ key }) => key === 'formats.unitAssumed')
      const overruled = vague && this.mapping.columns?.length === columns.width
      if (overruled) this.adopt(this.configured)
      else this.adopt(columns, columnsFromTime({ line, cells: best.cells }))
      this.refusal = null
      this.columns.warnings.forEach(this.warn)
      return true
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      if (this.mapping.columns) {
        this.adopt(this.configured)
        return true
      }
      if (trusted && best.score >= best.cells.length) this.refusal = error.reason
      return error.reason
    }
  }

  /** Null for a line that is not parted into cells at all. */
  readRow(text: string, line: number, startSeen: boolean): StreamRow | BadRow | null {
    if (this.refusal) return { reason: this.refusal, timeUtcMs: null }
    const row = this.readLine(text, line)
    const { columns, rival } = this
    if (!rival || !startSeen || row?.timeUtcMs !== null) return row
    this.adopt(rival, columns)
    const other = this.readLine(text, line)
    if (other && !('reason' in other)) return other
    this.adopt(columns, rival)
    return row
  }

  private adopt(columns: TraceColumns, rival: TraceColumns | null = null): void {
    this.columns = columns
    this.rival = rival
  }

  private readLine(text: string, line: number): StreamRow | BadRow | null {
    const [data] = text.split(' # ', 1)
    let fault: BadRow | null = null
    for (const delimiter of DELIMITERS) {
      if (!data.includes(delimiter)) continue
      const cells = splitCells(data, delimiter)
      if (cells.length < LEAST_CELLS) continue
      const row = this.readCells({ line, cells }, delimiter)
      if (!('reason' in row) || row.timeUtcMs !== null) return row
      fault ??= row
    }
    return fault
  }

  private readCells(split: Row, delimiter: Delimiter): StreamRow | BadRow {
    const { columns, distanceKm } = this
    const blanks = delimiter === ' '
    const row = blanks && !columns.date ? withTimeRejoined(split, columns.time.index) : split
    const own = decimalMarksOf([row], ',')
    const seen = { point: this.marks.point || own.point, comma: this.marks.comma || own.comma }
    const marks = { ...seen, comma: seen.comma || (!seen.point && delimiter === ';') }
    const layout = { ...this.mapping, columns, marks, distanceKm }
    const isDefault = columns === this.configured && !this.mapping.columns
    let timeUtcMs: number | null = null
    try {
      const time = readTime(row, layout)
      timeUtcMs = time.utcMs
      checkWidth(row, neededCells(columns, isDefault ? ',' : delimiter), columns.width)
      // A row that stops at a number, short of the row before, may have lost that number's digits.
      if (
        timeUtcMs === this.previous.timeUtcMs &&
        !blanks &&
        /[\d.]$/.test(row.cells.at(-1) ?? '')
      ) {
        checkWidth(row, this.previous.cells, columns.width)
      }
      const point = readPoint(row, layout)
      const simulated = isSimulatedRow(row, columns)
      if (!time.zoned) this.warn({ key: 'formats.utcAssumed' })
      this.marks = seen
      this.previous = { timeUtcMs, cells: row.cells.length }
      const { relativeColumn } = columns
      return { timeUtcMs, point, simulated, relativeColumn, cutShownBy: cutShownBy(row, columns) }
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      return { reason: error.reason, timeUtcMs }
    }
  }
}

function columnsFromTime({ line, cells }: Row): TraceColumns | null {
  const at = cells.findIndex((cell) => cell.endsWith('time_utc'))
  if (at < 1) return null
  try {
    return traceColumnsOf({ line, cells: ['time_utc', ...cells.slice(at + 1)] })
  } catch (error) {
    if (error instanceof Refusal) return null
    throw error
  }
}

function cutShownBy({ cells }: Row, columns: TraceColumns): StreamRow['cutShownBy'] {
  const { time, date, frequency, delay, amplitude, mode, hop, layer, simulated } = columns
  if ((date ?? time).index === 0 && /^\d{4}[-./]\d\d?[-./]/.test(cells[0])) return 'itself'
  if (time.index === 0 || date?.index === 0) return 'nextRow'
  const others = [frequency, delay, amplitude, mode, hop, layer, simulated]
  return others.some((column) => column?.index === 0) ? 'nothing' : 'itself'
}
