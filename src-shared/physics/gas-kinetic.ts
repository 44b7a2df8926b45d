import { CubicSpline } from '../numerics/cubic-spline'
import type { CollisionProfile } from './profiles'

/**
 * Electron–neutral collisions per second by height in km: Nicolet's formula on the NRLMSISE-00
 * atmosphere (Picone et al., 2002) at a mid-latitude equinox noon, rounded. The ends are extended.
 */
const NEUTRAL = [
  [50, 1.6e8],
  [70, 1.15e7],
  [80, 2.5e6],
  [90, 5e5],
  [100, 9.2e4],
  [110, 1.75e4],
  [120, 5000],
  [130, 2100],
  [150, 730],
  [200, 150],
  [250, 49],
  [400, 3.5],
]
/** Collisions with ions take over in the F region; this is their usual size there. */
const ION_PER_S = 500

const neutralLog = new CubicSpline(
  NEUTRAL.map(([heightKm]) => heightKm),
  NEUTRAL.map(([, perS]) => Math.log(perS)),
)

export const neutralCollisionsPerS: CollisionProfile = (heightKm) =>
  Math.exp(neutralLog.at(heightKm))

/** A profile for the model screen. It does not depend on the electron density. */
export const gasKineticCollisionsPerS: CollisionProfile = (heightKm) =>
  neutralCollisionsPerS(heightKm) + ION_PER_S
