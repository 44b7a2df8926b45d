import type { EstimateKind } from '../../../src-shared/charts/collisions'
import { clockSpan } from '../../../src-shared/charts/labels'
import { recurrenceOf } from '../../../src-shared/inversion/recurrence'
import { message, type Message } from '../../../src-shared/model/message'
import type { AverageRecord, StoredResult } from '../../../src-shared/model/records'
import type { AverageOutcome, InversionOutcome } from '../../../src-shared/model/result'

/** The estimate of ν that is on show for a sounding. */
export interface ShownEstimate {
  readonly kind: EstimateKind
  /** Undefined while the sounding is queued. */
  readonly outcome: InversionOutcome | AverageOutcome | undefined
  /** That of the day solution's mean. */
  readonly window?: AverageRecord
  /** What it is made of, or why it is not the one that was chosen. */
  readonly scope: readonly Message[]
}

/** A sounding that the day solution does not speak for shows its own estimate, and says so. */
export function estimateFor(
  chosen: EstimateKind,
  result: Pick<StoredResult, 'outcome' | 'settings'> | null,
  record: AverageRecord | null,
): ShownEstimate {
  const own = result?.outcome
  const alone = (...scope: Message[]): ShownEstimate => ({ kind: 'sounding', outcome: own, scope })
  if (!result || !own?.ok || chosen === 'sounding') return alone()
  if (chosen === 'recurrence') {
    const hasField =
      result.settings.field !== null && own.warnings.every(({ key }) => key !== 'path.noField')
    return { kind: chosen, outcome: recurrenceOf(own, hasField), scope: [] }
  }
  if (own.checks.length > 0) return alone(message('window.average.leftOut'))
  if (!record?.outcome) return alone(message('window.average.queued'))
  const { outcome, soundingCount: total, provisional } = record
  const span = clockSpan(record.fromUtcMs, record.toUtcMs)
  if (!outcome.ok) return alone(message('window.average.failed', { span }))
  const scope = [
    message('window.average.scope', { span, count: outcome.soundingCount, total }),
    ...(provisional ? [message('window.average.provisional')] : []),
  ]
  return { kind: 'average', outcome, window: record, scope }
}
