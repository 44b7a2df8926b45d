import type { CollisionPoint } from '../model/result'

/** A fit knows nothing of other layers: one through the E region is decades off in the F region. */
export const FIT_REACH_KM = 10

/** A fit's ν in s⁻¹. Null without a fit, and further than `FIT_REACH_KM` from any resolved height. */
export function fitAt(
  terms: readonly number[] | null,
  points: readonly CollisionPoint[],
  heightKm: number,
): number | null {
  const isNear = (point: CollisionPoint): boolean =>
    point.resolved && Math.abs(point.heightKm - heightKm) <= FIT_REACH_KM
  if (!terms || !points.some(isNear)) return null
  return 10 ** terms.reduce((lg, term, power) => lg + term / heightKm ** power, 0)
}
