import type { StreamColumns } from './columns'
import { dropped, type StreamEvent } from './events'
import { FrameDecoder } from './frame-decoder'
import { FrameSplitter } from './frame-splitter'
import { LineDecoder } from './line-decoder'
import { LineSplitter } from './line-splitter'

export type { StreamColumns, StreamEvent }

/** After this long without a byte, the link counts as quiet. */
export const IDLE_MS = 500

export interface DecoderOptions {
  readonly columns?: StreamColumns
  /** Turns virtual heights into delays. */
  readonly distanceKm?: number
  /** The sender opens the link itself, so its first byte begins a line. */
  readonly startsWhole?: boolean
}

/**
 * Decodes one link's plain lines and frames, in any mixture. The events depend on the bytes and on
 * the calls of `idle` and `end`, never on where chunks break.
 */
export class StreamDecoder {
  private readonly events: StreamEvent[] = []
  private readonly lines: LineDecoder
  private readonly frames: FrameDecoder
  private readonly lineSplitter: LineSplitter
  private readonly frameSplitter: FrameSplitter
  private readonly startsWhole: boolean

  /** Throws a Refusal if no row could be read with the columns. */
  constructor({ columns = {}, distanceKm, startsWhole = false }: DecoderOptions = {}) {
    const emit = (event: StreamEvent): void => void this.events.push(event)
    this.startsWhole = startsWhole
    this.lines = new LineDecoder(emit, columns, distanceKm)
    this.frames = new FrameDecoder(emit)
    this.lineSplitter = new LineSplitter(this.lines, startsWhole)
    this.frameSplitter = new FrameSplitter({
      text: (bytes) => this.lineSplitter.push(bytes),
      frame: (header, payload) => {
        this.lineSplitter.interrupt(true)
        this.frames.frame(header, payload)
      },
      damaged: (bytes, reason) => {
        this.lineSplitter.interrupt(false)
        emit(dropped(bytes, reason))
      },
    })
  }

  push(chunk: Uint8Array): StreamEvent[] {
    this.frameSplitter.push(chunk)
    return this.events.splice(0)
  }

  /** The link is quiet: hands over the trace so far. If it goes on, it comes again, in full. */
  idle(): StreamEvent[] {
    this.lineSplitter.idle()
    this.lines.idle(this.lineSplitter.midLine)
    return this.events.splice(0)
  }

  /** The link broke: what is pending comes out as partial. The decoder then serves the next link. */
  end(): StreamEvent[] {
    this.frameSplitter.end()
    this.lineSplitter.interrupt(this.startsWhole)
    this.lines.end()
    this.frames.handOver()
    return this.events.splice(0)
  }
}
