import { isMeasured } from '../../../src-shared/charts/collisions'
import { utcMinute } from '../../../src-shared/charts/labels'
import { message, type Message } from '../../../src-shared/model/message'
import type { AverageRecord, SoundingSummary } from '../../../src-shared/model/records'
import type { AverageOutcome, InversionOutcome } from '../../../src-shared/model/result'

export type SoundingState = 'queued' | 'failed' | 'measured' | 'unresolved'

/** State is never told by colour alone. */
export const GLYPHS: Readonly<Record<SoundingState, string>> = {
  queued: '…',
  failed: '✕',
  measured: '●',
  unresolved: '○',
}

export function stateOf({ status, resolvedCount }: SoundingSummary): SoundingState {
  if (status !== 'inverted') return status
  return resolvedCount ? 'measured' : 'unresolved'
}

export const MARK_GLYPHS = {
  partial: '◐',
  doubtful: '?',
  edited: '✎',
  reviewed: '✓',
  rejected: '⊘',
} as const
export type Mark = keyof typeof MARK_GLYPHS

export const marksOf = ({ partial, doubtful, edited, review }: SoundingSummary): Mark[] => [
  ...(partial ? (['partial'] as const) : []),
  ...(edited ? (['edited'] as const) : []),
  ...(doubtful ? (['doubtful'] as const) : []),
  ...(review === 'unreviewed' ? [] : [review]),
]

/** What a sounding says of ν, and why it says no more. */
export interface Verdict {
  readonly state: SoundingState
  /** For an average: its window, and how many soundings entered. */
  readonly scope?: Message
  readonly headline: Message
  readonly reasons: readonly Message[]
  readonly warnings: readonly Message[]
}

export function verdictOf(outcome: InversionOutcome | AverageOutcome | undefined): Verdict {
  if (!outcome?.ok) {
    const state = outcome ? 'failed' : 'queued'
    const reasons = outcome ? [outcome.reason] : []
    return { state, headline: message(`window.sounding.${state}`), reasons, warnings: [] }
  }
  const notes = { reasons: outcome.limits, warnings: outcome.warnings }
  const heightsKm = outcome.collisions.filter(isMeasured).map(({ heightKm }) => heightKm)
  if (heightsKm.length === 0) {
    return { state: 'unresolved', headline: message('window.sounding.unresolved'), ...notes }
  }
  const [count, total] = [heightsKm.length, outcome.collisions.length]
  const headline = message(
    count === total ? 'window.sounding.resolvedAll' : 'window.sounding.resolvedSome',
    { from: Math.round(heightsKm[0]), to: Math.round(heightsKm[count - 1]), count, total },
  )
  return { state: 'measured', headline, ...notes }
}

/** The same of a window's average; `record` is null while it is on its way. */
export function averageVerdictOf(record: AverageRecord | null): Verdict {
  if (!record?.outcome) {
    const headline = message(record ? 'window.average.queued' : 'window.average.busy')
    return { state: 'queued', headline, reasons: [], warnings: [] }
  }
  const { outcome, soundingCount: total } = record
  const [from, to] = [record.fromUtcMs, record.toUtcMs].map((time) => utcMinute(time))
  const verdict = verdictOf(outcome)
  return outcome.ok
    ? {
        ...verdict,
        scope: message('window.average.scope', { from, to, count: outcome.soundingCount, total }),
      }
    : { ...verdict, state: 'unresolved', headline: message('window.average.failed', { from, to }) }
}
