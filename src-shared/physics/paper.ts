// The profiles of Kryukovsky, Mikhaleva and Rastyagaev (2024), doi:10.25210/jfop-2403-MSYKDH.
import type { ProfileTable } from '../model/profile'
import { chapmanDensity, type ChapmanLayer } from './chapman'
import {
  collisionsFromTable,
  densityFromTable,
  type CollisionProfile,
  type DensityProfile,
} from './profiles'

/** Equations (1) and (2). The sum peaks at 7.0046 MHz, 258.1 km. */
export const PAPER_LAYERS: readonly ChapmanLayer[] = [
  { peakPerCm3: 7.025426e4, peakKm: 196, scaleKm: 40 },
  { peakPerCm3: 5.6182804e5, peakKm: 263, scaleKm: 55 },
]

/** Equation (14). */
export const paperCollisions: CollisionProfile = (z) =>
  10 ** (-2.144 + 16.425 * Math.exp(-z / 85) + z * (0.024 + z * (-4.093e-5 + z * 2.053e-8)))

export type ProfileSource = ProfileTable | 'paper'

export const densityOf = (source: ProfileSource): DensityProfile =>
  source === 'paper' ? chapmanDensity(PAPER_LAYERS) : densityFromTable(source)

export const collisionsOf = (source: ProfileSource): CollisionProfile =>
  source === 'paper' ? paperCollisions : collisionsFromTable(source)
