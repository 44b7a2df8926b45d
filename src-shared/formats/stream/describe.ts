import { message, type Message } from '../../model/message'
import { isoTime } from '../../model/time'
import type { StreamEvent } from './events'

/** A line for a monitor. Null for a plain line, which is shown as it came. */
export function describeEvent(event: StreamEvent): Message | null {
  switch (event.kind) {
    case 'line':
      return null
    case 'frame':
      return message(`stream.frame.${event.type}`, { sequence: event.sequence, bytes: event.bytes })
    case 'dropped':
      return event.reason
    case 'warning':
      return event.warning
    case 'gap': {
      const { expected, found, missed } = event
      return missed > 0
        ? message('stream.gap', { expected, found, missed })
        : message('stream.restart', { expected, found })
    }
    case 'sounding': {
      const time = isoTime(event.sounding.timeUtcMs)
      return message(event.partial ? 'stream.partial' : 'stream.whole', { time })
    }
  }
}
