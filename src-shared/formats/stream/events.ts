import { excerpt } from '../format'
import type { Message } from '../../model/message'
import type { Sounding } from '../../model/sounding'

export type FrameType = 'column' | 'end' | 'heartbeat' | 'unknown'

export interface SoundingEvent {
  readonly kind: 'sounding'
  readonly sounding: Sounding
  /** Some of it is known, or likely, to be missing. */
  readonly partial: boolean
  /**
   * How much arrived: a trace's rows, or an ionogram's columns. A sounding that
   * `idle` handed over comes again, from its first row, if more of it follows.
   */
  readonly parts: number
}

export interface DroppedEvent {
  readonly kind: 'dropped'
  readonly bytes: number
  readonly reason: Message
  /** The first few of the bytes, as printable text. */
  readonly sample: string
}

export type StreamEvent =
  | SoundingEvent
  | DroppedEvent
  /** For a monitor: shortened and printable. */
  | { readonly kind: 'line'; readonly text: string }
  | {
      readonly kind: 'frame'
      readonly type: FrameType
      readonly sequence: number
      readonly bytes: number
    }
  /** `missed` is 0 where the numbers went back, as when the sender restarts or repeats. */
  | {
      readonly kind: 'gap'
      readonly expected: number
      readonly found: number
      readonly missed: number
    }
  /** An assumption about the columns, raised once for a decoder. */
  | { readonly kind: 'warning'; readonly warning: Message }

export type Emit = (event: StreamEvent) => void

const SAMPLE_LENGTH = 80

export function dropped(what: Uint8Array | string, reason: Message): DroppedEvent {
  if (typeof what === 'string') {
    const bytes = new TextEncoder().encode(what).length
    return { kind: 'dropped', bytes, reason, sample: excerpt(what, SAMPLE_LENGTH) }
  }
  const shown = what.slice(0, SAMPLE_LENGTH + 1).map((byte) => (byte < 0x7f ? byte : 0))
  const sample = excerpt(String.fromCharCode(...shown), SAMPLE_LENGTH)
  return { kind: 'dropped', bytes: what.length, reason, sample }
}
