// How well an echo's spreading is known, when N(h) comes from the delays.
import { groups } from 'd3-array'
import { DB_PER_NEPER } from '../../model/units'
import { clamp } from '../../numerics/grid'
import type { Shot } from '../../physics/tracer'
import {
  CUSP_SCALE_KM,
  LONE_LEAP_KM,
  MIRROR_LIKE_DB,
  SKIMMING_SIGMA_DB,
  SLOPE_ERROR,
} from './assumptions'
import type { EchoRay } from './echo-rays'

/** How far the ray misses its echo's group path, beyond what noise explains. */
const mismatchKm = ({ shot, echo }: EchoRay, profileSigmaKm: number): number =>
  Math.max(0, Math.abs(shot.groupPathKm - echo.groupPathKm) - 2 * profileSigmaKm)

/** The standard deviation of each ray's spreading. `profileSigmaKm` is 0 for a given N(h). */
export function spreadingSigmasDb(
  rays: readonly EchoRay[],
  profileSigmaKm: number,
): Map<EchoRay, number> {
  if (profileSigmaKm === 0) return new Map(rays.map((ray) => [ray, 0]))
  const slopeError = clamp(SLOPE_ERROR.perKm * profileSigmaKm, SLOPE_ERROR.least, SLOPE_ERROR.most)
  const sigmasDb = new Map<EchoRay, number>()
  for (const [, trace] of groups(rays, ({ echo }) => `${echo.wave.mode} ${echo.point.hop}`)) {
    trace.sort((a, b) => a.shot.apexKm - b.shot.apexKm)
    trace.forEach((ray, i) => {
      const ratio = jacobianOverMirror(ray.shot)
      const slopeShare = slopeError + mismatchKm(ray, profileSigmaKm) / CUSP_SCALE_KM
      const focusingDb = (DB_PER_NEPER / 2) * slopeShare * Math.abs(1 / ratio - 1)
      const leapKm = ray.shot.groupPathKm - (trace[i - 1] ?? trace[i + 1] ?? ray).shot.groupPathKm
      const loneness = Math.min(1, (leapKm / LONE_LEAP_KM) ** 2)
      sigmasDb.set(ray, Math.hypot(focusingDb, loneness * skimmingSigmaDb(ratio)))
    })
  }
  return sigmasDb
}

function jacobianOverMirror({ sx, sy, groupPathKm, landingJacobianKm }: Shot): number {
  const sine2 = sx ** 2 + sy ** 2
  return sine2 === 0 ? 1 : (landingJacobianKm[0] * (1 - sine2)) / groupPathKm
}

/** A skimming ray's spreading hangs on details of N(h) that one delay does not show. */
function skimmingSigmaDb(ratio: number): number {
  // A high ray has passed the caustic, so it is unlike a mirror's whatever its Jacobian's size.
  const excessDb = 10 * Math.log10(ratio < 0 ? 2 - ratio : ratio)
  const beyondDb = Math.max(0, excessDb - MIRROR_LIKE_DB.most, MIRROR_LIKE_DB.least - excessDb)
  return Math.min(SKIMMING_SIGMA_DB.perDb * beyondDb, SKIMMING_SIGMA_DB.most)
}
