import { CubicSpline } from '../numerics/cubic-spline'
import { linearSpace } from '../numerics/grid'
import { findRoot } from '../numerics/roots'
import type { ProfileTable } from '../model/profile'

export interface Landmark {
  readonly heightKm: number
  readonly perCm3: number
}

/** A horizontally stratified ionosphere. */
export interface DensityProfile {
  /** Electrons per cm³. It also sets `slope` and `curvature`, by height in km. */
  at(heightKm: number): number
  readonly slope: number
  readonly curvature: number
  /** Below this the plasma neither bends nor absorbs. */
  readonly bottomKm: number
  /** Maxima denser than all below them, rising. A ray that passes the last one is lost. */
  readonly peaks: readonly Landmark[]
  /** Where the density rises most slowly without a peak; the delay has a maximum near each. */
  readonly ledges: readonly Landmark[]
  /** Heights that no integration step may leap, lest it miss a thin layer. */
  readonly stopsKm: readonly number[]
}

/** Collisions per second at a height. */
export type CollisionProfile = (heightKm: number) => number

const EMPTY_PER_CM3 = 1e-4
/** Below a table the density dies out over about this distance, with two smooth derivatives. */
const ROLL_OFF_KM = 3
const SURVEY_STEP_KM = 0.5

/** A table, read as a spline of the logarithm. */
class TabulatedDensity implements DensityProfile {
  slope = 0.5
  curvature = 0.5
  readonly bottomKm: number
  readonly peaks: Landmark[] = []
  readonly ledges: Landmark[] = []
  readonly stopsKm: number[] = []
  private readonly logarithm: CubicSpline
  private readonly firstKm: number

  constructor(heightsKm: ArrayLike<number>, logDensities: ArrayLike<number>) {
    this.logarithm = new CubicSpline(heightsKm, logDensities)
    this.firstKm = heightsKm[0]
    const topKm = heightsKm[heightsKm.length - 1]
    let bottomKm = Math.max(1, this.firstKm - 4 * ROLL_OFF_KM)
    while (bottomKm < topKm - 1 && this.at(bottomKm + SURVEY_STEP_KM) < EMPTY_PER_CM3)
      bottomKm += SURVEY_STEP_KM
    this.bottomKm = bottomKm
    this.survey(topKm)
  }

  at(heightKm: number): number {
    let log = this.logarithm.at(heightKm)
    let { slope, curvature } = this.logarithm
    if (heightKm < this.firstKm) {
      const depth = (this.firstKm - heightKm) / ROLL_OFF_KM
      log -= depth * depth * depth
      slope += (3 * depth * depth) / ROLL_OFF_KM
      curvature -= (6 * depth) / (ROLL_OFF_KM * ROLL_OFF_KM)
    }
    const density = Math.exp(log)
    this.slope = density * slope
    this.curvature = density * (curvature + slope * slope)
    return density
  }

  private slopeAt(heightKm: number): number {
    this.at(heightKm)
    return this.slope
  }

  private survey(topKm: number): void {
    const count = Math.ceil((topKm - this.bottomKm) / SURVEY_STEP_KM) + 1
    const heights = linearSpace(this.bottomKm, topKm, Math.max(count, 3))
    const slopes = heights.map((heightKm) => this.slopeAt(heightKm))
    const landmark = (heightKm: number): Landmark => ({ heightKm, perCm3: this.at(heightKm) })
    const isRecord = ({ perCm3 }: Landmark): boolean => perCm3 > (this.peaks.at(-1)?.perCm3 ?? 0)
    this.stopsKm.push(this.bottomKm)
    let steepest = 0
    for (let i = 1; i < heights.length; i++) {
      steepest = Math.max(steepest, slopes[i])
      if (slopes[i - 1] > 0 && slopes[i] <= 0) {
        const peak = landmark(findRoot((z) => this.slopeAt(z), heights[i - 1], heights[i], 1e-7))
        if (isRecord(peak)) this.peaks.push(peak)
        this.stopsKm.push(peak.heightKm)
        steepest = 0
      } else if (slopes[i] > 0 && slopes[i] < 0.9 * steepest && slopes[i + 1] > slopes[i]) {
        const ledge = landmark(heights[i])
        if (isRecord(ledge)) this.ledges.push(ledge)
        steepest = 0
      }
    }
    const top = landmark(topKm)
    if (isRecord(top)) this.peaks.push(top)
  }
}

export const densityFromTable = ({ heightsKm, values }: ProfileTable): DensityProfile =>
  new TabulatedDensity(heightsKm, values.map(Math.log))

export function collisionsFromTable({ heightsKm, values }: ProfileTable): CollisionProfile {
  const logarithm = new CubicSpline(heightsKm, values.map(Math.log))
  return (heightKm) => Math.exp(logarithm.at(heightKm))
}
