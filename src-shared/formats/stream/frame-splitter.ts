import { message, type Message } from '../../model/message'
import {
  CRC_BYTES,
  endsInCrc,
  HEADER_BYTES,
  MAX_PAYLOAD_BYTES,
  readHeader,
  SYNC,
  type FrameHeader,
} from './frame'
import { isControlByte } from './line-splitter'

/** The bytes are lent for the call only. */
export interface FrameSink {
  frame(header: FrameHeader, payload: Uint8Array): void
  /** Whatever lies between frames, in pieces of any size. */
  text(bytes: Uint8Array): void
  damaged(bytes: Uint8Array, reason: Message): void
}

const SLICE_BYTES = 65_536

/** The next sync word, or the start of one that the end of the bytes cuts short. */
function findSync(bytes: Uint8Array, from: number): number {
  for (let at = bytes.indexOf(SYNC[0], from); at >= 0; at = bytes.indexOf(SYNC[0], at + 1)) {
    if (SYNC.every((byte, i) => (bytes[at + i] ?? byte) === byte)) return at
  }
  return bytes.length
}

/** Picks the frames out of a stream. It holds at most one frame and one slice of input. */
export class FrameSplitter {
  private buffer = new Uint8Array(1024)
  private length = 0
  /** Up to here, the frame that is waited for holds no header of another. */
  private searched = HEADER_BYTES

  constructor(private readonly sink: FrameSink) {}

  push(chunk: Uint8Array): void {
    for (let from = 0; from < chunk.length; from += SLICE_BYTES) {
      const slice = chunk.subarray(from, from + SLICE_BYTES)
      if (this.length + slice.length > this.buffer.length) {
        const larger = new Uint8Array(2 * (this.length + slice.length))
        larger.set(this.buffer.subarray(0, this.length))
        this.buffer = larger
      }
      this.buffer.set(slice, this.length)
      this.length += slice.length
      this.drain(false)
    }
  }

  end(): void {
    this.drain(true)
  }

  private drain(ended: boolean): void {
    let start = 0
    while (start < this.length) {
      const taken = this.take(this.buffer.subarray(start, this.length), ended)
      if (taken === 0) break
      start += taken
      this.searched = HEADER_BYTES
    }
    if (start > 0) this.buffer.copyWithin(0, start, this.length)
    this.length -= start
  }

  /** Returns how many bytes it has dealt with; 0 if it needs more. */
  private take(bytes: Uint8Array, ended: boolean): number {
    const syncAt = findSync(bytes, 0)
    if (syncAt > 0) {
      this.sink.text(bytes.subarray(0, syncAt))
      return syncAt
    }
    if (bytes.length < HEADER_BYTES) {
      return ended ? this.drop(bytes, message('stream.frameCut')) : 0
    }
    const header = readHeader(bytes)
    if (!header) return this.drop(bytes.subarray(0, SYNC.length), message('stream.headerCrc'))
    if (header.payloadBytes > MAX_PAYLOAD_BYTES) {
      const reason = message('stream.frameTooLong', { limit: MAX_PAYLOAD_BYTES })
      return this.drop(bytes.subarray(0, HEADER_BYTES), reason)
    }
    const frameBytes = HEADER_BYTES + header.payloadBytes + CRC_BYTES
    const frame = bytes.subarray(0, frameBytes)
    const nextAt = this.findInnerHeader(frame)
    if (nextAt !== null) return this.dropFrame(frame.subarray(0, nextAt), 'stream.frameCut')
    if (frame.length < frameBytes) return ended ? this.dropFrame(frame, 'stream.frameCut') : 0
    if (!endsInCrc(frame.subarray(HEADER_BYTES))) return this.dropFrame(frame, 'stream.payloadCrc')
    this.sink.frame(header, frame.subarray(HEADER_BYTES, -CRC_BYTES))
    return frameBytes
  }

  /** A sound header inside a frame shows at once that it was cut, and no byte is summed twice. */
  private findInnerHeader(frame: Uint8Array): number | null {
    for (; ; this.searched++) {
      this.searched = findSync(frame, this.searched)
      if (this.searched + HEADER_BYTES > frame.length) return null
      if (readHeader(frame.subarray(this.searched))) return this.searched
    }
  }

  /** The end of a bad frame may be the start of what follows it, and is then read again. */
  private dropFrame(frame: Uint8Array, key: 'stream.frameCut' | 'stream.payloadCrc'): number {
    const limit = findSync(frame, Math.max(HEADER_BYTES, frame.length - HEADER_BYTES))
    const body = frame.subarray(0, limit)
    const textAt = Math.max(HEADER_BYTES, body.findLastIndex(isControlByte) + 1)
    const hasLines = body.subarray(textAt).some((byte) => byte === 0x0a || byte === 0x0d)
    return this.drop(hasLines ? body.subarray(0, textAt) : body, message(key))
  }

  private drop(bytes: Uint8Array, reason: Message): number {
    this.sink.damaged(bytes, reason)
    return bytes.length
  }
}
