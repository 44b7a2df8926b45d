import { least } from 'd3-array'
import type { PathGeometry } from '../../model/path'
import type { DensityPoint } from '../../model/result'
import { clamp } from '../../numerics/grid'
import { aim } from '../../physics/aim'
import { homeRays } from '../../physics/homing'
import { spreadingLossDb } from '../../physics/losses'
import { densityFromTable, type DensityProfile } from '../../physics/profiles'
import { RayEquations } from '../../physics/ray-equations'
import type { Shot } from '../../physics/tracer'
import type { Echo } from '../density/echoes'
import { MISS, OTHER_RAY, TOLERANCE } from './assumptions'

export interface EchoRay {
  readonly echo: Echo
  readonly equations: RayEquations
  readonly shot: Shot
  readonly spreadingDb: number
}

/** The ray of each echo. An echo that no ray of about its delay explains is left out. */
export function raysOfEchoes(
  echoes: readonly Echo[],
  density: DensityProfile,
  { earth }: PathGeometry,
  delaySigmaKm: number,
): EchoRay[] {
  const precision = {
    missKm: clamp(MISS.perNoise * delaySigmaKm, MISS.leastKm, MISS.mostKm),
    toleranceKm: clamp(
      TOLERANCE.perNoiseSquared * delaySigmaKm ** 2,
      TOLERANCE.leastKm,
      TOLERANCE.mostKm,
    ),
  }
  return echoes.flatMap((echo) => {
    const equations = new RayEquations(echo.wave, density, earth)
    const mismatchKm = (shot: Shot): number => Math.abs(shot.groupPathKm - echo.groupPathKm)
    const fits = (shot: Shot | null | undefined): shot is Shot =>
      !!shot &&
      mismatchKm(shot) < OTHER_RAY.sigmas * delaySigmaKm + OTHER_RAY.share * echo.groupPathKm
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

export const profileOfPoints = (points: readonly DensityPoint[]): DensityProfile =>
  densityFromTable({
    heightsKm: points.map(({ heightKm }) => heightKm),
    values: points.map(({ perCm3 }) => perCm3),
  })
