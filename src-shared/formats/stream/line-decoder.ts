import { message, type Message } from '../../model/message'
import { excerpt } from '../format'
import { MAX_POINTS_PER_SOUNDING } from '../limits'
import { isBlank, isComment } from '../table/cells'
import { looksLikeData } from '../table/header'
import { SIMULATED_MARK } from '../trace-table/read'
import type { StreamColumns } from './columns'
import { dropped, type Emit } from './events'
import type { LineSink } from './line-splitter'
import { RowReader, type StreamRow } from './row-reader'
import { TraceAssembler } from './trace-assembler'

const MONITOR_LENGTH = 200
const MAX_WARNINGS = 20
const MENTIONS_SIMULATION = /^[\s"]*#\s*(?:simulated|смоделировано)/i
/** Where a row or a header begins that is glued to junk or to the stump of another line. */
const GLUED_START = /\d{4}-\d\d-\d\d[T ]\d\d:|time_utc|# simulated/g

/** A banner or a line of a log has words, and the remains of a row have none. */
const mayBeRow = (text: string): boolean =>
  !/\p{L}{4}/u.test(text) || looksLikeData(text) || /\d[,;\t][-\d.]+[,;\t]/.test(text)

/** The plain protocol: turns lines into traces. */
export class LineDecoder implements LineSink {
  private readonly reader: RowReader
  private readonly traces: TraceAssembler
  private readonly warned = new Set<string>()
  private lineNumber = 0
  private simulated = false
  /** A row that may lack its first digits. The next one tells, by having the same time. */
  private unconfirmed: { row: StreamRow; text: string } | null = null

  constructor(
    private readonly emit: Emit,
    columns: StreamColumns,
    distanceKm: number | undefined,
  ) {
    this.reader = new RowReader(columns, distanceKm, (warning) => this.warn(warning))
    this.traces = new TraceAssembler(emit)
  }

  line(text: string, startSeen: boolean): void {
    this.lineNumber++
    this.emit({ kind: 'line', text: excerpt(text.replaceAll('\t', ' '), MONITOR_LENGTH) })
    if (text.trim() === '') {
      if (startSeen) this.emptyLine()
    } else if (!isBlank(text)) this.read(text, startSeen)
    else if (!startSeen) this.traces.loseRow(null)
  }

  emptyLine(): void {
    this.settle(null)
    this.traces.emptyLine()
  }

  junk(bytes: Uint8Array, reason: Message): void {
    this.emit(dropped(bytes, reason))
    if (/\d[.:]\d+[,;:\s]/.test(new TextDecoder().decode(bytes))) this.traces.loseRow(null)
    else this.traces.noise()
  }

  idle(midLine: boolean): void {
    this.traces.idle(midLine)
  }

  end(): void {
    this.settle(null)
    this.traces.close(true)
    this.traces.boundary()
    this.reader.restart()
    this.simulated = false
    this.lineNumber = 0
  }

  private read(text: string, startSeen: boolean): void {
    if (MENTIONS_SIMULATION.test(text)) {
      this.simulated = SIMULATED_MARK.test(text)
      return
    }
    const comment = isComment(text)
    const twoHeaders = text.indexOf('time_utc') !== text.lastIndexOf('time_utc')
    const header =
      !twoHeaders && this.reader.readHeader(text, this.lineNumber, startSeen && !comment)
    if (header === true) {
      this.settle(null)
      return this.traces.header()
    }
    if (comment) {
      // Junk can begin like a comment, and must not hide the header that is glued to it.
      const headerAt = startSeen ? -1 : text.lastIndexOf('time_utc')
      if (headerAt > 0) this.read(text.slice(headerAt), false)
      return
    }
    const row = header ? null : this.reader.readRow(text, this.lineNumber, startSeen)
    if (row && !('reason' in row)) {
      return this.take({ ...row, simulated: row.simulated || this.simulated }, text, startSeen)
    }

    const gluedAt = [...text.matchAll(GLUED_START)].at(-1)?.index ?? 0
    const stump = text.slice(0, gluedAt)
    // A time that follows a separator or a quote is a cell of its own, in a row that is just bad.
    const glued = /[^\s,;|"]$|^\d{4}-.*[,;]$/.test(stump) || text.startsWith('time_utc', gluedAt)
    if (stump !== '' && glued) {
      this.drop(stump, message('stream.lineCut'), /\d[-.:]\d/.test(stump))
      return this.read(text.slice(gluedAt), false)
    }
    const timeUtcMs = startSeen ? (row?.timeUtcMs ?? null) : null
    // A prompt or an OK, seen from its start, is no row.
    const isPrompt = startSeen && !/\d/.test(text)
    if (isPrompt && mayBeRow(text)) this.traces.noise()
    const isRow = timeUtcMs !== null || (!isPrompt && mayBeRow(text))
    const cause = isRow && !startSeen ? message('stream.startMissed') : isRow && row?.reason
    this.drop(text, header || cause || message('stream.notARow'), isRow, timeUtcMs)
  }

  private take(row: StreamRow, text: string, startSeen: boolean): void {
    this.settle(row.timeUtcMs)
    if (startSeen || row.cutShownBy === 'itself') this.add(row, text)
    else if (row.cutShownBy === 'nextRow') this.unconfirmed = { row, text }
    else this.drop(text, message('stream.startMissed'), true, row.timeUtcMs)
  }

  private settle(nextTimeUtcMs: number | null): void {
    if (!this.unconfirmed) return
    const { row, text } = this.unconfirmed
    this.unconfirmed = null
    if (row.timeUtcMs === nextTimeUtcMs) this.add(row, text)
    else this.drop(text, message('stream.startMissed'), true)
  }

  private add(row: StreamRow, text: string): void {
    if (this.traces.add(row)) return
    this.emit(dropped(text, message('stream.traceTooLong', { limit: MAX_POINTS_PER_SOUNDING })))
  }

  private drop(text: string, reason: Message, isRow: boolean, time: number | null = null): void {
    this.emit(dropped(text, reason))
    if (isRow) this.traces.loseRow(time)
  }

  private warn(warning: Message): void {
    const key = JSON.stringify(warning)
    if (this.warned.has(key) || this.warned.size >= MAX_WARNINGS) return
    this.warned.add(key)
    this.emit({ kind: 'warning', warning })
  }
}
