import { greatest, range } from 'd3-array'
import { message, type Message } from '../model/message'
import type { DensityProfile } from './profiles'

/** Chosen by judgement: below this height the air is so dense that no free electrons last. */
const DENSE_AIR_KM = 45
const MOST_PER_CM3 = 10

/** A given profile that holds plasma in the dense air absorbs hundreds of decibels there. */
export function lowPlasmaWarnings(density: DensityProfile): Message[] {
  const km = greatest(range(1, DENSE_AIR_KM + 1), (heightKm) => density.at(heightKm)) ?? 0
  const perCm3 = Math.round(density.at(km))
  return perCm3 > MOST_PER_CM3 ? [message('delays.lowPlasma', { km, perCm3 })] : []
}
