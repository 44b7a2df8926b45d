import type { PathGeometry } from '../model/path'
import type { LandedRay } from '../model/ray'
import { LIGHT_KM_PER_MS, RADIANS_PER_DEGREE } from '../model/units'
import type { Medium } from './forward'
import { BY_SX, BY_SY, GROUP, PHASE, Q, RayEquations, X, Y, Z } from './ray-equations'
import { shoot } from './tracer'
import { Wave } from './wave'

export interface RayPoint {
  readonly xKm: number
  readonly yKm: number
  readonly heightKm: number
  readonly groupTimeMs: number
  readonly phasePathKm: number
  /** k_z/k₀. */
  readonly verticalIndex: number
  /** The ray tube's Jacobian over its value at 1 km. It changes sign at a caustic. */
  readonly jacobianRatio: number
  readonly divergenceLossDb: number
  readonly absorptionNp: number
}

/** Values along the first hop of a landed ray, about `stepKm` apart, for plots. */
export function rayCourse(
  path: PathGeometry,
  { density, collisions }: Medium,
  landed: LandedRay,
  stepKm = 2,
): RayPoint[] {
  const wave = new Wave(landed.frequencyMHz, landed.mode, path)
  const ray = new RayEquations(wave, density, path.earth)
  const elevation = landed.elevationDeg * RADIANS_PER_DEGREE
  const bearing = landed.bearingOffsetDeg * RADIANS_PER_DEGREE
  const points: RayPoint[] = []
  let absorptionNp = 0
  let last = { groupPathKm: 0, npPerKm: 0 }

  const onStep = (state: Float64Array, rate: Float64Array): void => {
    const heightKm = state[Z]
    const x = heightKm > density.bottomKm ? density.at(heightKm) * wave.xPerDensity : 0
    const alongField = ray.alongFieldAt(heightKm, state[Q])
    const npPerKm = x && wave.absorptionNpPerKm(x, alongField, collisions(heightKm)) / rate[GROUP]
    absorptionNp += ((npPerKm + last.npPerKm) / 2) * (state[GROUP] - last.groupPathKm)
    last = { groupPathKm: state[GROUP], npPerKm }
    const jacobianRatio =
      (tubeVolume(state, rate) * Math.sin(elevation)) / (rate[GROUP] * ray.shrinkAt(heightKm) ** 2)
    points.push({
      xKm: state[X],
      yKm: state[Y],
      heightKm,
      groupTimeMs: state[GROUP] / LIGHT_KM_PER_MS,
      phasePathKm: state[PHASE],
      verticalIndex: state[Q],
      jacobianRatio,
      divergenceLossDb: 10 * Math.log10(Math.abs(jacobianRatio)),
      absorptionNp,
    })
  }
  const sine = Math.cos(elevation)
  shoot(ray, sine * Math.cos(bearing), sine * Math.sin(bearing), { longestStepKm: stepKm, onStep })
  return points
}

/** det(∂r/∂τ, ∂r/∂sx, ∂r/∂sy). */
function tubeVolume(state: Float64Array, rate: Float64Array): number {
  const minor = (a: number, b: number): number =>
    state[BY_SX + a] * state[BY_SY + b] - state[BY_SX + b] * state[BY_SY + a]
  return rate[X] * minor(Y, Z) + rate[Y] * minor(Z, X) + rate[Z] * minor(X, Y)
}
