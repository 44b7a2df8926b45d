import { EARTH_RADIUS_KM } from '../model/units'
import type { OdeSystem } from '../numerics/dormand-prince'
import type { DensityProfile } from './profiles'
import type { Wave } from './wave'

/** Places in the state. x and y are distances along the ground; q is the vertical index. */
export const [X, Y, Z, Q, GROUP, PHASE] = [0, 1, 2, 3, 4, 5]
/** The derivatives of (x, y, z, q) by the launch direction's two horizontal components. */
export const [BY_SX, BY_SY] = [6, 10]
export const STATE_SIZE = 14

/**
 * The bicharacteristic system of H = ½(p² − 1 + U), extended by its derivatives by the launch
 * direction (Lukin's system). In a stratified medium the horizontal index (sx, sy) is conserved;
 * over a sphere its local value falls as 1/(1 + z/R), which is Bouguer's law.
 */
export class RayEquations implements OdeSystem {
  sx = 0.5
  sy = 0.5
  /** H at the last state evaluated; zero on an exact ray. */
  hamiltonian = 0.5
  readonly earthCurvaturePerKm: number

  constructor(
    readonly wave: Wave,
    readonly density: DensityProfile,
    earth: 'flat' | 'spherical',
  ) {
    this.earthCurvaturePerKm = earth === 'flat' ? 0 : 1 / EARTH_RADIUS_KM
  }

  /** The ratio of a horizontal length on the ground to the same angle at this height. */
  shrinkAt(heightKm: number): number {
    return 1 / (1 + heightKm * this.earthCurvaturePerKm)
  }

  alongFieldAt(heightKm: number, q: number): number {
    const { bx, by, bz } = this.wave
    return (this.sx * bx + this.sy * by) * this.shrinkAt(heightKm) + q * bz
  }

  rates(state: Float64Array, rate: Float64Array): void {
    const { wave, density } = this
    const { bx, by, bz, y2, xPerDensity } = wave
    const z = state[2]
    const q = state[3]
    const shrink = this.shrinkAt(z)
    const turn = this.earthCurvaturePerKm * shrink
    const px = this.sx * shrink
    const py = this.sy * shrink
    const scale = z > density.bottomKm ? xPerDensity : 0
    const x = scale === 0 ? 0 : scale * density.at(z)
    const xSlope = scale * density.slope
    const xCurvature = scale * density.curvature

    const along = px * bx + py * by + q * bz
    wave.evaluate(x, along)
    const { uX, uW, uXX, uXW, uWW } = wave
    const drift = uW * y2 * along
    const vx = px + drift * bx
    const vy = py + drift * by
    const p2 = px * px + py * py + q * q
    const sideways = vx * px + vy * py
    this.hamiltonian = 0.5 * (p2 - 1 + wave.u)
    rate[0] = vx * shrink
    rate[1] = vy * shrink
    rate[2] = q + drift * bz
    rate[3] = turn * sideways - 0.5 * uX * xSlope
    rate[4] = p2 + wave.groupExcess
    rate[5] = p2 + drift * along

    for (let at = 6; at < 14; at += 4) {
      const dz = state[at + 2]
      const dq = state[at + 3]
      const dpx = (at === 6 ? shrink : 0) - px * turn * dz
      const dpy = (at === 6 ? 0 : shrink) - py * turn * dz
      const dAlong = dpx * bx + dpy * by + dq * bz
      const dw = 2 * y2 * along * dAlong
      const dx = xSlope * dz
      const dDrift = y2 * ((uXW * dx + uWW * dw) * along + uW * dAlong)
      const dvx = dpx + dDrift * bx
      const dvy = dpy + dDrift * by
      const dSideways = dvx * px + vx * dpx + dvy * py + vy * dpy
      rate[at] = (dvx - vx * turn * dz) * shrink
      rate[at + 1] = (dvy - vy * turn * dz) * shrink
      rate[at + 2] = dq + dDrift * bz
      rate[at + 3] =
        turn * (dSideways - turn * dz * sideways) -
        0.5 * ((uXX * dx + uXW * dw) * xSlope + uX * xCurvature * dz)
    }
  }
}
