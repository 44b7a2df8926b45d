// Windows of time, read from a day's solution.
import { groups, mean, sum } from 'd3-array'
import type { Calibration } from '../model/calibration'
import type { Check } from '../model/check'
import type { DaySolution, SolvedSlot, SolvedSounding } from '../model/day-solution'
import { message } from '../model/message'
import type { PathSettings } from '../model/path'
import type { AveragedAbsorption, AverageOutcome, Estimate } from '../model/result'
import { GRID } from './collisions/assumptions'
import { gridHeightKm, nodesSpanning } from './collisions/grid'
import { profileOf, type LogProfile } from './collisions/profile'
import { solveSpan, type Member } from './day'

const BAND_MHZ = 0.1

/** The solution's mean over the soundings of a window. */
export function averageOver(
  solution: DaySolution,
  { fromUtcMs, toUtcMs }: { readonly fromUtcMs: number; readonly toUtcMs: number },
): AverageOutcome {
  const all = solution.soundings.filter(
    ({ timeUtcMs }) => timeUtcMs >= fromUtcMs && timeUtcMs < toUtcMs,
  )
  const solved = all.flatMap((one) =>
    one.slot === null ? [] : { ...one, of: solution.slots[one.slot] },
  )
  const keptOut = all.flatMap(({ checks }) => checks.slice(0, 1))
  if (solved.length === 0) return withoutProfile(solution, keptOut)
  // A slot that the model misses has stayed out of the solution, and spoils no other.
  const fitting = solved.filter(({ of }) => of.checks.every(({ code }) => code !== 'misfit'))
  const used = fitting.length > 0 ? fitting : solved
  const slots = used.map(({ of }) => of)
  const failed = firstOfEach([...solution.checks, ...slots.flatMap(({ checks }) => checks)])
  const profile = profileOf(meanProfile(used), failed)
  const lowerLossDb = meanEstimate(slots.map((slot) => slot.lowerLossDb))
  const leftCount = keptOut.length + solved.length - used.length
  return {
    ok: true,
    soundingCount: used.length,
    ...profile,
    lowerLossDb: profile.checks.length > 0 ? { ...lowerLossDb, resolved: false } : lowerLossDb,
    amplitudeSigmaDb: solution.scatter?.amplitudeSigmaDb ?? null,
    warnings: [
      ...solution.warnings,
      ...(leftCount > 0 ? [message('warning.inconsistentLeftOut', { count: leftCount })] : []),
    ],
    limits: slots[slots.length >> 1].limits,
    absorption: meanAbsorption(used),
  }
}

/** ν from these soundings alone, as one window. */
export const averageSoundings = (
  members: readonly Member[],
  settings: PathSettings,
  calibration?: Calibration,
): AverageOutcome =>
  averageOver(
    solveSpan({ members, settings, calibration }, () => true),
    { fromUtcMs: -Infinity, toUtcMs: Infinity },
  )

function withoutProfile({ warnings }: DaySolution, keptOut: readonly Check[]): AverageOutcome {
  if (keptOut.length === 0)
    return { ok: false, reason: message('failure.tooFewToAverage', { count: 0, needed: 1 }) }
  return {
    ok: true,
    soundingCount: 0,
    collisions: [],
    fits: { two: null, four: null },
    lowerLossDb: null,
    amplitudeSigmaDb: null,
    checks: firstOfEach(keptOut),
    warnings: [...warnings, message('warning.inconsistentLeftOut', { count: keptOut.length })],
    limits: [],
    absorption: [],
  }
}

const firstOfEach = (checks: readonly Check[]): Check[] =>
  groups(checks, ({ code }) => code).map(([, [first]]) => first)

/** The solution is smooth in time, so the error of its mean is the mean of its errors. */
function meanProfile(soundings: readonly (SolvedSounding & { of: SolvedSlot })[]): LogProfile {
  const heightsKm = soundings.flatMap(({ soundedKm }) => soundedKm ?? [])
  const nodes = nodesSpanning(heightsKm)
  const meanOf = (list: 'logRatios' | 'logSigmas' | 'logTheories'): number[] =>
    nodes.map((node) => {
      const at = ({ of }: { of: SolvedSlot }): number =>
        of[list][(gridHeightKm(node) - of.firstHeightKm) / GRID.stepKm]
      return mean(soundings, at) ?? NaN
    })
  return {
    firstHeightKm: gridHeightKm(nodes[0]),
    logRatios: meanOf('logRatios'),
    logSigmas: meanOf('logSigmas'),
    logTheories: meanOf('logTheories'),
  }
}

function meanEstimate(estimates: readonly Estimate[]): Estimate {
  const [value, low, high, resolvedShare] = (['value', 'low', 'high', 'resolved'] as const).map(
    (field) => mean(estimates, (one) => Number(one[field])) ?? NaN,
  )
  return { value, low, high, resolved: resolvedShare > 0.5 }
}

function meanAbsorption(soundings: readonly SolvedSounding[]): AveragedAbsorption[] {
  return groups(
    soundings.flatMap(({ absorption }) => absorption),
    ([frequencyMHz, isX]) => `${isX} ${Math.floor(frequencyMHz / BAND_MHZ + 0.25)}`,
  )
    .map(([, band]): AveragedAbsorption => ({
      frequencyMHz: mean(band, ([frequencyMHz]) => frequencyMHz) ?? NaN,
      mode: band[0][1] ? 'X' : 'O',
      absorptionDb:
        sum(band, ([, , db, weight]) => db * weight) / sum(band, ([, , , weight]) => weight),
      echoCount: band.length,
    }))
    .sort((a, b) => a.mode.localeCompare(b.mode) || a.frequencyMHz - b.frequencyMHz)
}
