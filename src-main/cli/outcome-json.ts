import { translateMessage, type Language } from '../../src-shared/locales/translate'
import type { Message } from '../../src-shared/model/message'
import type { InversionOutcome } from '../../src-shared/model/result'
import { isoTime } from './table'

/** An entry of `soundings` in the JSON of `invert`. Scripts rely on its field names. */
export function outcomeJson(
  timeUtcMs: number,
  outcome: InversionOutcome,
  language: Language,
): object {
  const timeUtc = isoTime(timeUtcMs)
  const say = (message: Message): string => translateMessage(language, message)
  if (!outcome.ok) return { timeUtc, ok: false, reason: say(outcome.reason) }
  return {
    timeUtc,
    ...outcome,
    warnings: outcome.warnings.map(say),
    limits: outcome.limits.map(say),
  }
}
