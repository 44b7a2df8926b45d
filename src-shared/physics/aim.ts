import type { RayEquations } from './ray-equations'
import { shoot, type Shot } from './tracer'

const MISS_KM = 0.003
/** A grazing ray magnifies the integrator's error, so it may never come closer than this. */
const GRAZING_MISS_KM = 0.05
const MAX_ROUNDS = 10

export interface AimOptions {
  readonly missKm?: number
  /** The tracer's error in one step. */
  readonly toleranceKm?: number
}

/** Newton's method on the landing point, from a launch direction that is already close. */
export function aim(
  ray: RayEquations,
  rangeKm: number,
  sx: number,
  sy: number,
  { missKm = MISS_KM, toleranceKm }: AimOptions = {},
): Shot | null {
  const missOf = (shot: Shot): number => Math.hypot(shot.xKm - rangeKm, shot.yKm)
  let best = shoot(ray, sx, sy, { toleranceKm })
  let damping = 1
  for (let round = 0; best && round < MAX_ROUNDS; round++) {
    const [xBySx, xBySy, yBySx, yBySy] = best.landingJacobianKm
    const determinant = xBySx * yBySy - xBySy * yBySx
    const overshootKm = best.xKm - rangeKm
    const stepSx = (xBySy * best.yKm - yBySy * overshootKm) / determinant
    const stepSy = (yBySx * overshootKm - xBySx * best.yKm) / determinant
    if (missOf(best) < (damping < 1 ? Math.max(GRAZING_MISS_KM, missKm) : missKm))
      return closeGap(best, rangeKm, stepSx, stepSy)
    const next = shoot(ray, best.sx + damping * stepSx, best.sy + damping * stepSy, { toleranceKm })
    if (next && missOf(next) < missOf(best)) {
      best = next
      damping = 1
    } else damping /= 3
  }
  return null
}

/** The last metres need no further ray: along the ground the phase grows as the horizontal index. */
function closeGap(shot: Shot, rangeKm: number, stepSx: number, stepSy: number): Shot {
  const gainKm = shot.sx * (rangeKm - shot.xKm) - shot.sy * shot.yKm
  return {
    ...shot,
    sx: shot.sx + (stepSx || 0),
    sy: shot.sy + (stepSy || 0),
    xKm: rangeKm,
    yKm: 0,
    groupPathKm: shot.groupPathKm + gainKm,
    phasePathKm: shot.phasePathKm + gainKm,
  }
}
