import { message, type Message } from '../../src-shared/model/message'
import type { SourceState, SourceStatus } from '../../src-shared/model/source'

export type Tone = 'bad' | 'caution' | 'muted' | 'good'

/** Worst first. Each state has a glyph of its own, so none is told by colour alone. */
export const LINK_LOOKS: Readonly<Record<SourceState, { glyph: string; tone: Tone }>> = {
  held: { glyph: '■', tone: 'bad' },
  down: { glyph: '✕', tone: 'bad' },
  silent: { glyph: '▲', tone: 'caution' },
  noEcho: { glyph: '∅', tone: 'caution' },
  connecting: { glyph: '…', tone: 'muted' },
  listening: { glyph: '◇', tone: 'muted' },
  waiting: { glyph: '○', tone: 'muted' },
  receiving: { glyph: '●', tone: 'good' },
  stopped: { glyph: '–', tone: 'muted' },
}

const WORST_FIRST = Object.keys(LINK_LOOKS)

/** For sorting: of two sources in one state, one whose clock is off comes first. */
export const troubleRank = ({ state, clockOffsetS }: SourceStatus): number =>
  WORST_FIRST.indexOf(state) - (clockOffsetS === null ? 0 : 0.5)

/** In the largest unit of which there are two. */
export function duration(ms: number): Message {
  const seconds = Math.max(0, Math.floor(ms / 1000))
  if (seconds < 120) return message('live.seconds', { count: seconds })
  if (seconds < 7200) return message('live.minutes', { count: Math.floor(seconds / 60) })
  if (seconds < 172_800) return message('live.hours', { count: Math.floor(seconds / 3600) })
  return message('live.days', { count: Math.floor(seconds / 86_400) })
}

/** Two soundings have been missed. */
export const isStale = (ageMs: number, expectedIntervalS: number): boolean =>
  ageMs > 2000 * expectedIntervalS
