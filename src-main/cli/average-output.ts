import { isoTime } from '../../src-shared/model/time'
import type { AveragedWindow } from '../json/outcomes'
import { outcomeLines } from './outcome-text'
import type { Session } from './session'

export function averageLines(session: Session, window: AveragedWindow): string[] {
  const title = session.text('cli.average.title', {
    from: isoTime(window.fromUtcMs),
    to: isoTime(window.toUtcMs),
    used: window.outcome.ok ? window.outcome.soundingCount : 0,
    count: window.soundingCount,
  })
  return outcomeLines(session, title, window.outcome)
}
