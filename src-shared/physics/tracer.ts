import { DormandPrince, denseValue } from '../numerics/dormand-prince'
import { clamp } from '../numerics/grid'
import { BY_SX, BY_SY, GROUP, PHASE, Q, STATE_SIZE, X, Y, Z } from './ray-equations'
import type { RayEquations } from './ray-equations'

/** One hop, from the ground back to the ground. */
export interface Shot {
  /** The horizontal components of the launch direction. */
  readonly sx: number
  readonly sy: number
  readonly xKm: number
  readonly yKm: number
  readonly apexKm: number
  readonly groupPathKm: number
  readonly phasePathKm: number
  /** ∂x/∂sx, ∂x/∂sy, ∂y/∂sx, ∂y/∂sy of the landing point. */
  readonly landingJacobianKm: readonly [number, number, number, number]
  /** For each step: its length, then the dense output of z, then that of q. */
  readonly steps: readonly number[]
}

export const STEP_RECORD_SIZE = 11

export interface TraceOptions {
  readonly toleranceKm?: number
  readonly longestStepKm?: number
  readonly onStep?: (state: Float64Array, rate: Float64Array) => void
}

const TOLERANCE_KM = 3e-4
/** An error in the index counts as the error of position that it causes over this distance. */
const LEVER_KM = 100
/** The divergence needs fewer digits than the path. */
const VARIATION_SLACK = 30
/** The weight of an invariant’s drift. It fades on short steps, which cannot reduce it further. */
const DRIFT_LEVER_KM = 3
const LONG_STEP_KM = 5
const FIRST_PLASMA_STEP_KM = 15
const LONGEST_PLASMA_STEP_KM = 60
/** A ray this near a stop has reached it. */
const AT_STOP_KM = 1
const MAX_STEPS = 4000

const stepper = new DormandPrince(STATE_SIZE)

/** Traces a ray with adaptive steps. Null if it does not come back. */
export function shoot(
  ray: RayEquations,
  sx: number,
  sy: number,
  { toleranceKm = TOLERANCE_KM, longestStepKm = Infinity, onStep }: TraceOptions = {},
): Shot | null {
  const { bottomKm, peaks } = ray.density
  const escapeKm = peaks[peaks.length - 1].heightKm + 1
  if (!launch(ray, sx, sy)) return null
  const steps: number[] = []
  let apexKm = 0
  let length = FIRST_PLASMA_STEP_KM

  for (let count = 0; count < MAX_STEPS; count++) {
    const { state, rate } = stepper
    if (rate[Z] < 0 && Math.abs(state[Z]) < 1e-3) return land(ray, apexKm, steps)
    if (state[Z] > escapeKm || (apexKm > 0 && rate[Z] > 0 && state[Z] < apexKm - 1)) return null
    const inVacuum = rate[Z] > 0 ? state[Z] < bottomKm - 0.5 : hasLeftPlasma(ray, state[Z])
    const h = Math.min(
      longestStepKm,
      inVacuum ? vacuumStep(ray) : Math.min(length, stepToNextStop(ray.density.stopsKm)),
    )
    stepper.tryStep(ray, h, STATE_SIZE)
    if (!inVacuum) {
      const error = stepError(h) / toleranceKm
      const factor = Number.isNaN(error) ? 0.2 : clamp(0.85 * error ** -0.2, 0.2, 3)
      length = Math.min(h * factor, LONGEST_PLASMA_STEP_KM)
      if (!(error <= 1)) continue
      steps.push(h)
      stepper.pushDenseOutput(h, Z, steps)
      stepper.pushDenseOutput(h, Q, steps)
      if (rate[Z] > 0 && stepper.nextRate[Z] <= 0) apexKm = apexOfLastStep(steps)
    }
    stepper.accept()
    if (!inVacuum) returnToShell(ray)
    onStep?.(stepper.state, stepper.rate)
  }
  return null
}

function launch(ray: RayEquations, sx: number, sy: number): boolean {
  const q = Math.sqrt(1 - sx * sx - sy * sy)
  if (!(q > 0) || ray.wave.cutoffX <= 0) return false
  ray.sx = sx
  ray.sy = sy
  const { state } = stepper
  state.fill(0)
  state[Q] = q
  state[BY_SX + Q] = -sx / q
  state[BY_SY + Q] = -sy / q
  ray.rates(state, stepper.rate)
  return true
}

/** A thin layer can be dense within a kilometre of the bottom, so height alone does not tell. */
function hasLeftPlasma({ density, wave }: RayEquations, heightKm: number): boolean {
  if (heightKm > density.bottomKm + AT_STOP_KM) return false
  return heightKm <= density.bottomKm || density.at(heightKm) * wave.xPerDensity < 1e-7
}

/** The length of the straight line up to the plasma, or down to the ground. */
function vacuumStep(ray: RayEquations): number {
  const { state, rate } = stepper
  const riseKm = (rate[Z] > 0 ? ray.density.bottomKm : 0) - state[Z]
  const turn = ray.earthCurvaturePerKm * ray.shrinkAt(state[Z])
  const reach = riseKm * (2 + turn * riseKm)
  const root = Math.sqrt(Math.max(0, rate[Z] ** 2 + turn * reach))
  const lengthKm = Math.min(Math.abs(reach) / (Math.abs(rate[Z]) + root), 400)
  // A step that ended under the ground is taken back, or the ray tube would be measured there.
  return rate[Z] < 0 && state[Z] < 0 ? -lengthKm : lengthKm
}

function stepToNextStop(stopsKm: readonly number[]): number {
  const { state, rate } = stepper
  let shortest = rate[Z] < 0 ? -state[Z] / rate[Z] : Infinity
  for (const stopKm of stopsKm) {
    const gapKm = stopKm - state[Z]
    if (Math.abs(gapKm) > AT_STOP_KM && gapKm * rate[Z] > 0)
      shortest = Math.min(shortest, gapKm / rate[Z])
  }
  return shortest
}

/** The derivative of H by one component of the launch direction; zero on an exact ray. */
function shellOffset(state: Float64Array, rate: Float64Array, by: number): number {
  return rate[by === BY_SX ? X : Y] + rate[Z] * state[by + Q] - rate[Q] * state[by + Z]
}

function stepError(h: number): number {
  const { state, rate, next, nextRate } = stepper
  const variationSize = Math.abs(next[BY_SX + Z]) + LEVER_KM * (1 + Math.abs(next[BY_SX + Q]))
  const variation = stepper.error(h, BY_SX + Z) + LEVER_KM * stepper.error(h, BY_SX + Q)
  // The embedded estimate can vanish by chance on a long step; the drift of an invariant cannot.
  const drift = Math.abs(shellOffset(next, nextRate, BY_SX) - shellOffset(state, rate, BY_SX))
  return Math.max(
    (drift * DRIFT_LEVER_KM * Math.min(1, h / LONG_STEP_KM) ** 2 * LEVER_KM) / variationSize,
    stepper.error(h, Z),
    stepper.error(h, GROUP),
    LEVER_KM * stepper.error(h, Q),
    (variation * LEVER_KM) / (variationSize * VARIATION_SLACK),
  )
}

/** Removes the drift of H, which would decide wrongly whether a grazing ray passes a peak. */
function returnToShell({ hamiltonian }: RayEquations): void {
  const { state, rate } = stepper
  const byHeight = -rate[Q] * LEVER_KM
  const perGradient2 = 1 / (rate[Z] ** 2 + byHeight ** 2 + 1e-12)
  const alongQ = perGradient2 * rate[Z]
  const alongZ = perGradient2 * byHeight * LEVER_KM
  state[Q] -= hamiltonian * alongQ
  state[Z] -= hamiltonian * alongZ
  for (let by = BY_SX; by <= BY_SY; by += BY_SY - BY_SX) {
    const offset = shellOffset(state, rate, by)
    state[by + Q] -= offset * alongQ
    state[by + Z] -= offset * alongZ
  }
}

function apexOfLastStep(steps: readonly number[]): number {
  const at = steps.length - STEP_RECORD_SIZE + 1
  let low = 0
  let high = 1
  for (let round = 0; round < 12; round++) {
    const middle = (low + high) / 2
    if (denseValue(steps, at, middle + 1e-5) > denseValue(steps, at, middle)) low = middle
    else high = middle
  }
  return denseValue(steps, at, (low + high) / 2)
}

function land({ sx, sy }: RayEquations, apexKm: number, steps: number[]): Shot {
  const { state, rate } = stepper
  const onGround = (at: number, component: number): number =>
    state[at + component] - (rate[component] * state[at + Z]) / rate[Z]
  return {
    sx,
    sy,
    xKm: onGround(0, X),
    yKm: onGround(0, Y),
    apexKm,
    groupPathKm: onGround(0, GROUP),
    phasePathKm: onGround(0, PHASE),
    landingJacobianKm: [
      onGround(BY_SX, X),
      onGround(BY_SY, X),
      onGround(BY_SX, Y),
      onGround(BY_SY, Y),
    ],
    steps,
  }
}
