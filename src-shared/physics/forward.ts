import type { PathGeometry } from '../model/path'
import type { LandedRay } from '../model/ray'
import type { Mode } from '../model/sounding'
import { DB_PER_NEPER, LIGHT_KM_PER_MS, RADIANS_PER_DEGREE } from '../model/units'
import { homeRays } from './homing'
import { absorptionNp, sourceLevelDbuvm, spreadingLossDb } from './losses'
import { collisionsOf, densityOf, type ProfileSource } from './paper'
import type { CollisionProfile, DensityProfile } from './profiles'
import { RayEquations } from './ray-equations'
import { Wave } from './wave'

export interface Medium {
  readonly density: DensityProfile
  readonly collisions: CollisionProfile
}

export type PoweredPath = PathGeometry & { readonly powerW: number }

export const modesOf = ({ field }: PathGeometry): Mode[] => (field ? ['O', 'X'] : ['O'])

/** The rays of one frequency and mode that land. The ground between hops is a perfect mirror. */
export function landedRays(
  path: PoweredPath,
  { density, collisions }: Medium,
  frequencyMHz: number,
  mode: Mode,
  hop = 1,
): LandedRay[] {
  const ray = new RayEquations(new Wave(frequencyMHz, mode, path), density, path.earth)
  return homeRays(ray, path.distanceKm / hop).map((shot) => {
    const divergenceLossDb = spreadingLossDb(ray, shot, hop)
    const absorbedNp = hop * absorptionNp(ray, shot, collisions)
    return {
      frequencyMHz,
      mode,
      hop,
      elevationDeg: Math.acos(Math.hypot(shot.sx, shot.sy)) / RADIANS_PER_DEGREE,
      bearingOffsetDeg: Math.atan2(shot.sy, shot.sx) / RADIANS_PER_DEGREE,
      apexKm: shot.apexKm,
      delayMs: (hop * shot.groupPathKm) / LIGHT_KM_PER_MS,
      phasePathKm: hop * shot.phasePathKm,
      divergenceLossDb,
      absorptionNp: absorbedNp,
      amplitudeDbuvm: sourceLevelDbuvm(path.powerW) - divergenceLossDb - DB_PER_NEPER * absorbedNp,
    }
  })
}

export interface ForwardRequest {
  readonly path: PoweredPath
  readonly density: ProfileSource
  readonly collisions: ProfileSource
  readonly frequenciesMHz: readonly number[]
  readonly hop?: number
}

/** Every ray that lands: all of the O rays, then all of the X rays. */
export function forward(request: ForwardRequest): LandedRay[] {
  const { path, frequenciesMHz, hop } = request
  const medium = {
    density: densityOf(request.density),
    collisions: collisionsOf(request.collisions),
  }
  return modesOf(path).flatMap((mode) =>
    frequenciesMHz.flatMap((frequencyMHz) => landedRays(path, medium, frequencyMHz, mode, hop)),
  )
}
