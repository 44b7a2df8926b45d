import type { AverageRecord } from '../../src-shared/model/records'
import type { AverageOutcome } from '../../src-shared/model/result'
import { isoTime } from '../../src-shared/model/time'
import type { Span } from '../station/windows'
import { spokenOutcome } from './outcome-json'
import { outcomeLines } from './outcome-text'
import type { Session } from './session'

export interface AveragedWindow extends Span, Pick<AverageRecord, 'soundingCount'> {
  readonly outcome: AverageOutcome
}

/** An entry of `averages`. Scripts rely on its field names. */
export const averageJson = ({ language }: Session, window: AveragedWindow): object => ({
  fromUtc: isoTime(window.fromUtcMs),
  toUtc: isoTime(window.toUtcMs),
  soundingsInWindow: window.soundingCount,
  ...spokenOutcome(window.outcome, language),
})

export function averageLines(session: Session, window: AveragedWindow): string[] {
  const title = session.text('cli.average.title', {
    from: isoTime(window.fromUtcMs),
    to: isoTime(window.toUtcMs),
    used: window.outcome.ok ? window.outcome.soundingCount : 0,
    count: window.soundingCount,
  })
  return outcomeLines(session, title, window.outcome)
}
