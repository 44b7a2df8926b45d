import { least } from 'd3-array'
import type { PathGeometry } from '../../model/path'
import { clamp } from '../../numerics/grid'
import { aim } from '../../physics/aim'
import { homeRays } from '../../physics/homing'
import { spreadingLossDb } from '../../physics/losses'
import type { DensityProfile } from '../../physics/profiles'
import { RayEquations } from '../../physics/ray-equations'
import type { Shot } from '../../physics/tracer'
import type { Echo } from '../density/echoes'

export interface EchoRay {
  readonly echo: Echo
  readonly equations: RayEquations
  readonly shot: Shot
  readonly spreadingDb: number
}

/** A ray this much longer or shorter than its echo is another ray. */
const MISMATCH_SHARE = 0.04
/** Landing closer than this changes a loss by thousandths of a decibel. */
const MISS = { leastKm: 0.04, perNoise: 1, mostKm: 1.5 }
const TOLERANCE = { leastKm: 3e-4, perNoise: 0.03, mostKm: 0.05 }

/** The ray of each echo. An echo that no ray of about its delay explains is left out. */
export function raysOfEchoes(
  echoes: readonly Echo[],
  density: DensityProfile,
  { earth }: PathGeometry,
  delaySigmaKm: number,
): EchoRay[] {
  const precision = {
    missKm: clamp(MISS.perNoise * delaySigmaKm, MISS.leastKm, MISS.mostKm),
    toleranceKm: clamp(TOLERANCE.perNoise * delaySigmaKm ** 2, TOLERANCE.leastKm, TOLERANCE.mostKm),
  }
  return echoes.flatMap((echo) => {
    const equations = new RayEquations(echo.wave, density, earth)
    const mismatchKm = (shot: Shot): number => Math.abs(shot.groupPathKm - echo.groupPathKm)
    const fits = (shot: Shot | null | undefined): shot is Shot =>
      !!shot && mismatchKm(shot) < 4 * delaySigmaKm + MISMATCH_SHARE * echo.groupPathKm
    const aimed = aim(equations, echo.rangeKm, echo.sx, echo.sy, precision)
    const shot =
      fits(aimed) || echo.rangeKm === 0
        ? aimed
        : least(homeRays(equations, echo.rangeKm), mismatchKm)
    if (!fits(shot)) return []
    return [
      { echo, equations, shot, spreadingDb: spreadingLossDb(equations, shot, echo.point.hop) },
    ]
  })
}
