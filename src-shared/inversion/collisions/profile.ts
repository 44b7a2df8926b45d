// From the fit's logarithms to the profile that is shown, with its states and its fits.
import { greatest } from 'd3-array'
import type { Check } from '../../model/check'
import type { SolvedSlot } from '../../model/day-solution'
import type { CollisionPoint, Inversion } from '../../model/result'
import { Z_95 } from '../../numerics/robust'
import { CHECK_LIMITS, GRID, RESOLVED_SIGMA } from './assumptions'
import { check } from './checks'
import { collisionFits } from './fits'

export type LogProfile = Pick<
  SolvedSlot,
  'firstHeightKm' | 'logRatios' | 'logSigmas' | 'logTheories'
>

export type Profile = Pick<Inversion, 'collisions' | 'fits' | 'checks'>

export function profileOf(logs: LogProfile, failed: readonly Check[]): Profile {
  const points = logs.logRatios.map((logRatio, i): CollisionPoint => {
    const [log, sigma] = [logs.logTheories[i] + logRatio, logs.logSigmas[i]]
    const resolved = sigma <= RESOLVED_SIGMA
    return {
      heightKm: logs.firstHeightKm + i * GRID.stepKm,
      perS: Math.exp(log),
      lowPerS: Math.exp(log - Z_95 * sigma),
      highPerS: Math.exp(log + Z_95 * sigma),
      theoryPerS: Math.exp(logs.logTheories[i]),
      state: resolved ? 'resolved' : 'unresolved',
      resolved,
    }
  })
  // A window's soundings may leave a gap between them, as when some hold E echoes alone.
  return judged(
    points.filter(({ perS }) => Number.isFinite(perS)),
    failed,
  )
}

/** Adds the check against theory. If any check has failed, no height is a measurement. */
export function judged(
  points: readonly CollisionPoint[],
  failed: readonly Check[],
  fitted = points.filter(({ resolved }) => resolved),
): Profile {
  const checks = [...failed, ...farFromTheory(points)]
  if (checks.length === 0) return { collisions: points, fits: collisionFits(fitted), checks }
  return {
    collisions: points.map((point) => ({ ...point, state: 'inconsistent', resolved: false })),
    fits: { two: null, four: null },
    checks,
  }
}

/** A height's whole interval lies beyond the limit, or most resolved values do. */
function farFromTheory(points: readonly CollisionPoint[]): Check[] {
  const isFar = (low: number | null, high: number | null, theoryPerS: number): boolean =>
    low !== null &&
    high !== null &&
    Math.max(low / theoryPerS, theoryPerS / high) > CHECK_LIMITS.theoryFactor
  const surely = points.filter((one) => isFar(one.lowPerS, one.highPerS, one.theoryPerS))
  const resolved = points.filter((one) => one.resolved)
  const likely = resolved.filter((one) => isFar(one.perS, one.perS, one.theoryPerS))
  const far = 2 * likely.length > resolved.length ? likely : surely
  const worst = greatest(far, ({ perS, theoryPerS }) =>
    Math.abs(Math.log((perS ?? NaN) / theoryPerS)),
  )
  if (!worst?.perS) return []
  const ratio = worst.perS / worst.theoryPerS
  const params = {
    factor: Math.round(Math.max(ratio, 1 / ratio)),
    heightKm: Math.round(worst.heightKm),
  }
  return [check('far-from-theory', ratio > 1 ? 'check.aboveTheory' : 'check.belowTheory', params)]
}
