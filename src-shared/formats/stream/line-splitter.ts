import { message, type Message } from '../../model/message'
import { decodeText } from '../decode'
import { MAX_LINE_LENGTH } from '../limits'

export interface LineSink {
  /** `startSeen` is false after connecting and after junk: the line may lack its beginning. */
  line(text: string, startSeen: boolean): void
  emptyLine(): void
  /** The bytes are lent for the call only. */
  junk(bytes: Uint8Array, reason: Message): void
}

const TAB = 0x09
const LF = 0x0a
const CR = 0x0d
/** NUL, STX, ETX, XON, XOFF and the DOS end mark, which devices put around their lines. */
const PADDING = new Set([0x00, 0x02, 0x03, 0x11, 0x13, 0x1a])
const ASCII = new TextDecoder()

export const isControlByte = (byte: number): boolean =>
  byte < 0x20 && byte !== TAB && byte !== LF && byte !== CR

/** Cuts text at LF, CR, CR LF, LF CR or CR CR LF. It holds at most one line. */
export class LineSplitter {
  private readonly buffer = new Uint8Array(MAX_LINE_LENGTH)
  private length = 0
  /** Counted since the last byte of text. */
  private feeds = 0
  private returns = 0

  constructor(
    private readonly sink: LineSink,
    private startSeen: boolean,
  ) {}

  get midLine(): boolean {
    return this.length > 0
  }

  push(bytes: Uint8Array): void {
    for (let i = 0; i < bytes.length; i++) {
      const byte = bytes[i]
      if (byte === LF || byte === CR) this.takeLineEnd(byte)
      else if (this.length > 0 || !PADDING.has(byte)) this.takeText(byte)
    }
  }

  /** Silence between lines shows that the next byte begins one. */
  idle(): void {
    if (!this.midLine) this.startSeen = true
  }

  /** Something other than text comes next. A line without its end is never read. */
  interrupt(nextStartSeen: boolean): void {
    this.settleLineEnds()
    if (this.midLine) this.sink.junk(this.takeLine(), message('stream.lineCut'))
    this.startSeen = nextStartSeen
  }

  private takeLineEnd(byte: number): void {
    if (this.midLine) this.finishLine()
    this.startSeen = true
    if (byte === CR) this.returns++
    else if (++this.feeds === 2) this.sink.emptyLine()
  }

  private takeText(byte: number): void {
    if (this.length === 0) this.settleLineEnds()
    if (this.length === MAX_LINE_LENGTH) {
      this.sink.junk(this.takeLine(), message('stream.lineTooLong', { limit: MAX_LINE_LENGTH }))
      this.startSeen = false
    }
    this.buffer[this.length++] = byte
  }

  /** Two CRs are an empty line only once it is clear that no LF follows. */
  private settleLineEnds(): void {
    if (this.feeds === 0 && this.returns > 1) this.sink.emptyLine()
    this.feeds = this.returns = 0
  }

  private takeLine(): Uint8Array {
    const line = this.buffer.subarray(0, this.length)
    this.length = 0
    return line
  }

  private finishLine(): void {
    const padded = this.takeLine()
    const line = padded.subarray(0, padded.findLastIndex((byte) => !PADDING.has(byte)) + 1)
    const textAt = line.findLastIndex(isControlByte) + 1
    if (textAt > 0) this.sink.junk(line.subarray(0, textAt), message('stream.notText'))
    const bytes = line.subarray(textAt)
    if (bytes.length === 0) return
    const text = bytes.every((byte) => byte < 0x80) ? ASCII.decode(bytes) : decodeText(bytes)
    this.sink.line(text ?? '', this.startSeen && textAt === 0)
  }
}
