import type { LandedRay } from '../model/ray'
import { DAY_MS, HOUR_MS } from '../model/time'
import { RADIANS_PER_DEGREE } from '../model/units'
import type { Random } from '../numerics/random'
import { randomResponse } from './receiver'
import { randomSwell } from './swell'

/** What stands between the field strength and the recorded level, in dB. */
export interface Equipment {
  readonly responseDb: (frequencyMHz: number) => number
  /** The antenna's preference for a polarisation and an elevation. */
  readonly patternDb: (ray: Pick<LandedRay, 'mode' | 'elevationDeg'>) => number
  readonly driftDb: (timeUtcMs: number) => number
}

export const IDEAL_EQUIPMENT: Equipment = {
  responseDb: () => 0,
  patternDb: () => 0,
  driftDb: () => 0,
}

/** An antenna that is too short for the lowest frequencies, on a mismatched cable. */
export function randomEquipment(random: Random): Equipment {
  const broadDb = randomResponse(random)
  const rippleDb = randomSwell(random, 1.2, 1, 2.5)
  const cornerMHz = random.uniform(1.5, 3.5)
  const xOverODb = random.uniform(0.4, 1.5) * Math.sign(random.normal())
  const sinePower = random.uniform(0.3, 1.2)
  return {
    responseDb: (mhz) => broadDb(mhz) + rippleDb(mhz) - 10 * Math.log10(1 + (cornerMHz / mhz) ** 4),
    patternDb: ({ mode, elevationDeg }) =>
      (mode === 'X' ? xOverODb : -xOverODb) / 2 +
      20 * sinePower * Math.log10(Math.sin(elevationDeg * RADIANS_PER_DEGREE)),
    driftDb: randomSwell(random, 0.6, 5 * HOUR_MS, 2 * DAY_MS),
  }
}
