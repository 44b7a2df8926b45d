import { isMeasured } from '../../../src-shared/charts/collisions'
import { message, type Message } from '../../../src-shared/model/message'
import type { SoundingSummary } from '../../../src-shared/model/records'
import type { InversionOutcome } from '../../../src-shared/model/result'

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

/** What a sounding says of ν, and why it says no more. */
export interface Verdict {
  readonly state: SoundingState
  readonly headline: Message
  readonly reasons: readonly Message[]
  readonly warnings: readonly Message[]
}

export function verdictOf(outcome: InversionOutcome | undefined): Verdict {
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
