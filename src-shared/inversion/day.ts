import type { Calibration } from '../model/calibration'
import type { DaySolution, LearntResponse, SolvedSounding } from '../model/day-solution'
import { message } from '../model/message'
import type { PathSettings } from '../model/path'
import { DAY_MS } from '../model/time'
import { carried, learntResponse, soundedMHz } from './collisions/carry'
import { checksOfFit, checksOfSlot, gainSteps } from './collisions/checks'
import { Estimates } from './collisions/estimates'
import { Fit } from './collisions/fit'
import { limitsOf, noiseWarnings } from './collisions/limits'
import type { Slot } from './collisions/slot'
import { gather, type Member } from './members'
import { clockCheck, combinedClockOffset } from './rays/clock'

export type { Member }

export interface DayRequest {
  readonly dayUtcMs: number
  /** Those of the day and of its margins, in any order. */
  readonly members: Iterable<Member>
  readonly settings: PathSettings
  readonly calibration?: Calibration
  /** What the preceding days have learnt, oldest first. */
  readonly earlier?: readonly LearntResponse[]
}

/** ν(h, t), the response and the lower loss of one UTC day, from all of its soundings together. */
export const solveDay = ({ dayUtcMs, ...request }: DayRequest): DaySolution =>
  solveSpan(request, (timeUtcMs) => timeUtcMs >= dayUtcMs && timeUtcMs < dayUtcMs + DAY_MS)

/** All members are fitted; those that `isOwn` chooses are described. */
export function solveSpan(
  request: Omit<DayRequest, 'dayUtcMs'>,
  isOwn: (timeUtcMs: number) => boolean,
): DaySolution {
  const { members, observations, setting } = gather(
    request.members,
    request.settings,
    request.calibration,
  )
  const own = members.filter(({ timeUtcMs }) => isOwn(timeUtcMs))
  const unsolved: DaySolution = {
    soundingCount: 0,
    inconsistentCount: own.filter(({ checks }) => checks.length > 0).length,
    response: null,
    scatter: null,
    clockOffset: combinedClockOffset(own.flatMap(({ clockOffset }) => clockOffset ?? [])),
    checks: [],
    warnings: [],
    slots: [],
    soundings: own.map(({ timeUtcMs, checks }) => ({
      timeUtcMs,
      checks,
      slot: null,
      soundedKm: null,
      absorption: [],
    })),
    learnt: null,
  }
  if (!setting || !observations.some(({ timeUtcMs }) => isOwn(timeUtcMs))) return unsolved

  const fit = new Fit(observations, setting)
  let estimates = new Estimates(fit)
  const clock = unsolved.clockOffset && clockCheck(unsolved.clockOffset, setting.path)
  const checks = [...(clock ? [clock] : []), ...checksOfFit(fit)]
  const learnt = checks.length === 0 ? learntResponse(fit, estimates) : null
  const earlier = (learnt ? (request.earlier ?? []) : []).map((one) => carried(one, fit, estimates))
  const agreeing = earlier.filter((one) => one !== null)
  if (agreeing.length > 0) {
    fit.takeIn(agreeing)
    estimates = new Estimates(fit)
  }

  const slots = fit.slots.filter((slot) => slot.observations.some((one) => isOwn(one.timeUtcMs)))
  const steps = gainSteps(fit)
  const solved = new Map(
    slots
      .flatMap((slot, index) => soundingsOf(fit, slot, index))
      .map((one) => [one.timeUtcMs, one]),
  )
  return {
    ...unsolved,
    soundingCount: solved.size,
    response: setting.hasRelativeLevels ? null : estimates.response(soundedMHz(fit)),
    scatter: {
      amplitudeSigmaDb: fit.amplitudeSigmaDb,
      focusingSigmaDb: fit.scatter.focusing,
      gainSigmaDb: fit.scatter.gain,
    },
    checks,
    warnings: [
      ...noiseWarnings(fit),
      ...(agreeing.length < earlier.length ? [message('warning.responseChanged')] : []),
    ],
    slots: slots.map((slot) => {
      const estimate = estimates.ofSlot(slot)
      const step = steps.get(slot)
      const failed = [...checksOfSlot(fit, slot), ...(step ? [step] : [])]
      return { ...estimate, checks: failed, limits: limitsOf(fit, slot, estimate) }
    }),
    soundings: unsolved.soundings.map((one) => solved.get(one.timeUtcMs) ?? one),
    learnt,
  }
}

/** Stored numbers keep no more digits than they need. */
const rounded = (value: number): number => +value.toPrecision(4)

function soundingsOf(fit: Fit, slot: Slot, index: number): SolvedSounding[] {
  const measured = fit.measuredLosses(slot)
  return slot.observations.map(({ timeUtcMs, soundedKm }, sounding) => ({
    timeUtcMs,
    slot: index,
    checks: [],
    soundedKm,
    absorption: measured.flatMap(({ datum, lossDb, weight }) => {
      const { frequencyMHz, elevationDeg, mode, hop } = datum.loss.echo
      const known =
        datum.sounding === sounding && hop === 1 && fit.setting.response(frequencyMHz, elevationDeg)
      if (!known) return []
      return [
        [frequencyMHz, Number(mode === 'X'), rounded(lossDb + known.db), rounded(weight)] as const,
      ]
    }),
  }))
}
