import { range } from 'd3-array'
import type { Coordinates } from '../model/path'
import { seededRandom } from '../numerics/random'
import type { Medium } from '../physics/forward'
import { densityFromTable } from '../physics/profiles'
import { collisionsIn } from './atmosphere'
import { randomClimate, type Weather } from './climate'
import { mediumAt } from './ionosphere'
import { liftKm, randomWaves, type TravellingWave } from './waves'

/** All that lies between a simulated transmitter and its receiver. */
export interface World {
  readonly waves: readonly TravellingWave[]
  mediumAt(place: Coordinates, timeUtcMs: number): Medium
  /** The same without the waves. */
  undisturbedAt(place: Coordinates, timeUtcMs: number): Medium
}

/** Each part of a simulation draws from its own stream. A sounding's is its time in seconds. */
export const STREAMS = { climate: -1, waves: -2, station: -3 }
const HEIGHTS_KM = range(45, 601)

export const CALM_WORLD: World = { waves: [], mediumAt, undisturbedAt: mediumAt }

function mediumOf({ perCm3At, air, collisionFactorAt }: Weather): Medium {
  return {
    density: densityFromTable({ heightsKm: HEIGHTS_KM, values: HEIGHTS_KM.map(perCm3At) }),
    collisions: collisionsIn(air, perCm3At, collisionFactorAt),
  }
}

export function randomWorld(seed: number): World {
  const weatherAt = randomClimate(seededRandom(seed, STREAMS.climate))
  const waves = randomWaves(seededRandom(seed, STREAMS.waves))
  return {
    waves,
    undisturbedAt: (place, timeUtcMs) => mediumOf(weatherAt(place, timeUtcMs)),
    mediumAt(place, timeUtcMs) {
      const weather = weatherAt(place, timeUtcMs)
      const perCm3At = (km: number): number => weather.perCm3At(km - liftKm(waves, km, timeUtcMs))
      return mediumOf({ ...weather, perCm3At })
    },
  }
}
