import { translateMessage, type Language } from '../../src-shared/locales/translate'
import type { Message } from '../../src-shared/model/message'
import type { AverageOutcome, InversionOutcome } from '../../src-shared/model/result'
import { isoTime } from '../../src-shared/model/time'

/** The outcome with its messages as text. */
export function spokenOutcome(
  outcome: InversionOutcome | AverageOutcome,
  language: Language,
): object {
  const say = (message: Message): string => translateMessage(language, message)
  if (!outcome.ok) return { ok: false, reason: say(outcome.reason) }
  return { ...outcome, warnings: outcome.warnings.map(say), limits: outcome.limits.map(say) }
}

/** An entry of `soundings` in the JSON of `invert`. Scripts rely on its field names. */
export const outcomeJson = (
  timeUtcMs: number,
  outcome: InversionOutcome,
  language: Language,
): object => ({
  timeUtc: isoTime(timeUtcMs),
  ...spokenOutcome(outcome, language),
})
