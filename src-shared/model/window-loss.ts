import type { TimeRange } from './records'
import type { AverageOutcome } from './result'
import type { LossPoint } from './time-maps'

/** A window of the day solution as a point of a series. The F2 peak belongs to single soundings. */
export const windowLoss = (
  { fromUtcMs, toUtcMs }: TimeRange,
  outcome: AverageOutcome | undefined,
): Omit<LossPoint, 'soundingId'> => ({
  timeUtcMs: (fromUtcMs + toUtcMs) / 2,
  foF2MHz: null,
  hmF2Km: null,
  lowerLossDb: outcome?.ok && outcome.checks.length === 0 ? outcome.lowerLossDb : null,
})
