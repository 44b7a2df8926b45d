import { findRoot } from '../numerics/roots'
import type { DensityProfile, Landmark } from './profiles'
import type { RayEquations } from './ray-equations'
import { reflectionOf } from './reflection'

/** Launch angles, as the sine S from the vertical, whose rays all turn in the same layer. */
export interface Fan {
  /** The peak that the steepest rays graze; null if the vertical ray comes back from this layer. */
  readonly ceiling: Landmark | null
  /** The peak that the flattest rays barely pass; null if the fan ends at `flattestSine`. */
  readonly floor: Landmark | null
  /** Flatter rays than this overshoot the receiver for certain. */
  readonly flattestSine: number
  /** Ledges that rays of this fan turn at. */
  readonly ledges: readonly Landmark[]
}

const GRAZING_SINE = 0.9999
/** A field can shorten a hop below that of a mirror at its apex, but by less than this factor. */
const FIELD_MARGIN = 1.6

/** The sine of the ray that turns at a landmark; 0 if even the vertical ray turns below it. */
export function sineTurningAt(ray: RayEquations, landmark: Landmark, bearing: number): number {
  const { wave } = ray
  const level = landmark.perCm3 * wave.xPerDensity
  if (level >= wave.cutoffX) return 0
  const excess = (sine: number): number =>
    reflectionOf(wave, sine * Math.cos(bearing), sine * Math.sin(bearing)).x - level
  if (wave.y > 0 && excess(GRAZING_SINE) >= 0) return 1
  const local = wave.y === 0 ? Math.sqrt(1 - level) : findRoot(excess, 0, GRAZING_SINE, 1e-10)
  if (ray.earthCurvaturePerKm === 0) return local

  // Over a sphere the last ray turns below a peak, where the plasma bends it as much as the Earth.
  const nearby = local * (1 - 1e-4)
  const levelPerSine2 = wave.y === 0 ? 1 : excess(nearby) / (local ** 2 - nearby ** 2)
  if (!(levelPerSine2 > 0)) return local / ray.shrinkAt(landmark.heightKm)
  const turn = ray.earthCurvaturePerKm * ray.shrinkAt(landmark.heightKm)
  const slope = (2 * local ** 2 * levelPerSine2 * turn) / wave.xPerDensity
  const grazedKm = heightOfSlopeKm(ray.density, slope, landmark.heightKm)
  const drop = level - ray.density.at(grazedKm) * wave.xPerDensity
  return Math.sqrt(local ** 2 + drop / levelPerSine2) / ray.shrinkAt(grazedKm)
}

/** The nearest height under `fromKm` where the density rises this fast; else `fromKm` itself. */
function heightOfSlopeKm(density: DensityProfile, slope: number, fromKm: number): number {
  const surplus = (heightKm: number): number => {
    density.at(heightKm)
    return density.slope - slope
  }
  if (surplus(fromKm) >= 0) return fromKm
  for (let depthKm = 0.25; depthKm < 100; depthKm *= 2)
    if (surplus(fromKm - depthKm) > 0) return findRoot(surplus, fromKm - depthKm, fromKm, 1e-4)
  return fromKm
}

/** The sine beyond which a ray that climbs to this height lands past `rangeKm`. */
function overshootingSine(ray: RayEquations, heightKm: number, rangeKm: number): number {
  const halfKm = (rangeKm / 2) * (ray.wave.y > 0 ? FIELD_MARGIN : 1.001)
  const curvature = ray.earthCurvaturePerKm
  if (curvature === 0) return halfKm / Math.hypot(halfKm, heightKm)
  const radiusKm = 1 / curvature + heightKm
  const angle = halfKm * curvature
  const zenith = Math.atan2(radiusKm * Math.sin(angle), radiusKm * Math.cos(angle) - 1 / curvature)
  return Math.min(Math.sin(zenith), GRAZING_SINE)
}

/** The height above `fromKm` where the density first reaches that at which this ray turns. */
function turningHeightKm(ray: RayEquations, sine: number, fromKm: number, toKm: number): number {
  const { wave, density } = ray
  const perCm3 = reflectionOf(wave, sine, 0).x / wave.xPerDensity
  let [lowKm, highKm] = [fromKm, toKm]
  while (highKm - lowKm > 1) {
    const middleKm = (lowKm + highKm) / 2
    if (density.at(middleKm) > perCm3) highKm = middleKm
    else lowKm = middleKm
  }
  return lowKm
}

/** The fans that may hold a ray to `rangeKm`. Within one the landing point moves smoothly. */
export function fansReaching(ray: RayEquations, rangeKm: number): Fan[] {
  const { peaks, ledges, bottomKm } = ray.density
  const fans: Fan[] = []
  let below: Landmark | null = null
  let belowSine = 1
  for (const peak of peaks) {
    const sine = sineTurningAt(ray, peak, 0)
    const fromKm = below?.heightKm ?? bottomKm
    const roughSine = overshootingSine(ray, fromKm, rangeKm)
    if (sine < roughSine) {
      const lowestKm = turningHeightKm(ray, Math.min(roughSine, belowSine), fromKm, peak.heightKm)
      const flattestSine = overshootingSine(ray, lowestKm, rangeKm)
      if (sine < flattestSine)
        fans.push({
          ceiling: sine > 0 ? peak : null,
          floor: belowSine < flattestSine ? below : null,
          flattestSine,
          ledges: ledges.filter(({ heightKm }) => heightKm > lowestKm && heightKm < peak.heightKm),
        })
    }
    if (sine === 0) break
    below = peak
    belowSine = sine
  }
  return fans
}
