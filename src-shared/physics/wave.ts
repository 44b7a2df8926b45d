import type { PathGeometry } from '../model/path'
import type { Mode } from '../model/sounding'
import {
  DENSITY_PER_CM3_AT_1_MHZ,
  GYROFREQUENCY_MHZ_PER_NT,
  LIGHT_KM_PER_MS,
  RADIANS_PER_DEGREE,
} from '../model/units'
import { clamp } from '../numerics/grid'

/** Exactly along the field the O wave couples to the Z mode, and ray theory has no echo. */
const STEEPEST_DIP_DEG = 89

/**
 * One magneto-ionic wave in a uniform field. Axes: x to the receiver, y to its right, z up.
 *
 * The Appleton–Hartree relation is written as p² = 1 − U, with p the refractive-index vector:
 *   U = X/(1 + s),  (1 − X)s² + (Y² − w)s − w = 0,  w = Y²(p·b)².
 * Unlike the usual form it holds no angle, so H = ½(p² − 1 + U) stays smooth where p vanishes
 * and at the cusp of O rays in the magnetic meridian. Without a field U = X.
 */
export class Wave {
  readonly xPerDensity: number
  readonly y: number
  readonly y2: number
  readonly bx: number
  readonly by: number
  readonly bz: number
  readonly radiansPerS: number

  /** U and its derivatives by X and w, set by `evaluate`. */
  u = 0.5
  uX = 1
  uW = 0
  uXX = 0
  uXW = 0
  uWW = 0
  /** Group path per unit of the ray parameter, less p². */
  groupExcess = 0.5
  /** ψ grows by this times ν/2c per unit of the ray parameter, while ν ≪ ω. */
  lossWeight = 0.5

  private readonly isOrdinary: boolean

  constructor(
    readonly frequencyMHz: number,
    readonly mode: Mode,
    { field, azimuthDeg }: Pick<PathGeometry, 'field' | 'azimuthDeg'>,
  ) {
    this.isOrdinary = mode === 'O'
    this.xPerDensity = 1 / (DENSITY_PER_CM3_AT_1_MHZ * frequencyMHz ** 2)
    this.radiansPerS = 2e6 * Math.PI * frequencyMHz
    this.y = field ? (field.strengthNt * GYROFREQUENCY_MHZ_PER_NT) / frequencyMHz : 0
    this.y2 = this.y ** 2
    const dip = clamp(field?.dipDeg ?? 0, -STEEPEST_DIP_DEG, STEEPEST_DIP_DEG) * RADIANS_PER_DEGREE
    const bearing = ((field?.declinationDeg ?? 0) - azimuthDeg) * RADIANS_PER_DEGREE
    this.bx = Math.cos(dip) * Math.cos(bearing)
    this.by = Math.cos(dip) * Math.sin(bearing)
    this.bz = -Math.sin(dip)
  }

  /** The X at which a vertical ray turns. At or below the gyrofrequency X has no such echo. */
  get cutoffX(): number {
    return this.isOrdinary ? 1 : 1 - this.y
  }

  evaluate(x: number, alongField: number): void {
    const { y2 } = this
    if (y2 === 0) {
      this.u = this.groupExcess = this.lossWeight = x
      return
    }
    const w = y2 * alongField * alongField
    const across = y2 - w
    const root = Math.sqrt(Math.max(across * across + 4 * (1 - x) * w, 1e-30))
    const s = this.isOrdinary ? (2 * w) / (across + root) : (across + root) / (2 * (x - 1))
    const perSlope = this.isOrdinary ? 1 / root : -1 / root
    const sX = s * s * perSlope
    const sW = (s + 1) * perSlope
    const bend = 2 * (1 - x)
    const g = 1 / (1 + s)
    const g2 = g * g
    const gX = -g2 * sX
    const gW = -g2 * sW
    this.u = x * g
    this.uX = g + x * gX
    this.uW = x * gW
    this.uXX = 2 * gX + x * g2 * sX * (2 * g * sX + (bend * sX - 4 * s) * perSlope)
    this.uXW = gW + x * g2 * (2 * g * sX * sW + (bend * sX * sW - 2 * s * sW - sX) * perSlope)
    this.uWW = x * g2 * sW * (2 * g * sW + (bend * sW - 2) * perSlope)
    const byY2 = y2 * x * g2 * s * perSlope
    this.groupExcess = x * this.uX + 2 * w * this.uW + byY2
    this.lossWeight = this.groupExcess + byY2
  }

  /**
   * Nepers per km of the ray parameter, (ω/2c)·Im U, for any collision frequency. With
   * C = 1 − iZ the relation becomes U = X/(C + σ), (C − X)σ² + (Y² − w)σ − wC = 0.
   */
  absorptionNpPerKm(x: number, alongField: number, collisionsPerS: number): number {
    const z = collisionsPerS / this.radiansPerS
    const scale = (this.radiansPerS * x) / (2e3 * LIGHT_KM_PER_MS)
    if (this.y2 === 0) return (scale * z) / (1 + z * z)
    const w = this.y2 * alongField * alongField
    const across = this.y2 - w
    const squareRe = across * across + 4 * w * (1 - x - z * z)
    const squareIm = -4 * w * z * (2 - x)
    const modulus = Math.sqrt(squareRe * squareRe + squareIm * squareIm)
    const larger = Math.sqrt((modulus + Math.abs(squareRe)) / 2)
    const smaller = Math.abs(squareIm) / (2 * larger)
    const sumRe = across + (squareRe > 0 ? larger : smaller)
    const sumIm = squareRe > 0 ? -smaller : -larger
    const factor = this.isOrdinary
      ? (2 * w) / (sumRe * sumRe + sumIm * sumIm)
      : -0.5 / ((1 - x) * (1 - x) + z * z)
    const re = 1 + factor * (sumRe * (this.isOrdinary ? 1 : 1 - x) - z * sumIm)
    const im = -z + factor * (this.isOrdinary ? -z * sumRe - sumIm : z * sumRe + (1 - x) * sumIm)
    return (-scale * im) / (re * re + im * im)
  }
}
