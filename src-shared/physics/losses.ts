import { denseValue } from '../numerics/dormand-prince'
import type { CollisionProfile } from './profiles'
import type { RayEquations } from './ray-equations'
import { STEP_RECORD_SIZE, type Shot } from './tracer'

/** E₀ = √(30W)/r₀ at r₀ = 1 km, in dB(µV/m). */
export const sourceLevelDbuvm = (powerW: number): number => 10 * Math.log10(30 * powerW) + 60

/**
 * −20 lg D from the landing Jacobian. The ray tube's cross-section is |J|·sin α, and it left in a
 * solid angle of 1/sin α; the caustic on the way changes only the sign of J.
 */
export function spreadingLossDb(ray: RayEquations, shot: Shot, hop: number): number {
  const [xBySx, xBySy, yBySx, yBySy] = shot.landingJacobianKm
  const arc = hop * shot.xKm * ray.earthCurvaturePerKm
  const meridianFocusing = arc > 0 ? Math.sin(arc) / arc : 1
  const area = Math.abs(xBySx * yBySy - xBySy * yBySx) * hop ** 2 * meridianFocusing
  return 10 * Math.log10(area * (1 - shot.sx ** 2 - shot.sy ** 2))
}

export type PlasmaVisitor = (
  heightKm: number,
  x: number,
  alongField: number,
  lengthKm: number,
) => void

const PIECE_KM = 6
const GAUSS_OFFSET = 0.5 / Math.sqrt(3)

/** Visits the Gauss points of a hop within the plasma, each with its share of the ray parameter. */
export function visitPlasma(ray: RayEquations, shot: Shot, visit: PlasmaVisitor): void {
  const { steps } = shot
  ray.sx = shot.sx
  ray.sy = shot.sy
  for (let at = 0; at < steps.length; at += STEP_RECORD_SIZE) {
    const climbKm = Math.abs(steps[at + 2]) + Math.abs(steps[at + 3])
    const pieces = Math.ceil(climbKm / PIECE_KM) || 1
    for (let point = 0; point < 2 * pieces; point++) {
      const fraction = ((point >> 1) + 0.5 + (point & 1 ? GAUSS_OFFSET : -GAUSS_OFFSET)) / pieces
      const heightKm = denseValue(steps, at + 1, fraction)
      const alongField = ray.alongFieldAt(heightKm, denseValue(steps, at + 6, fraction))
      const x = ray.density.at(heightKm) * ray.wave.xPerDensity
      visit(heightKm, x, alongField, steps[at] / (2 * pieces))
    }
  }
}

/** ψ over one hop. */
export function absorptionNp(ray: RayEquations, shot: Shot, collisions: CollisionProfile): number {
  let sum = 0
  visitPlasma(ray, shot, (heightKm, x, alongField, lengthKm) => {
    sum += lengthKm * ray.wave.absorptionNpPerKm(x, alongField, collisions(heightKm))
  })
  return sum
}
