import { extent, max } from 'd3-array'
import { splineWeights } from '../numerics/b-spline'
import { dot, type NormalEquations } from '../numerics/normal-equations'
import { GRID, type Loss } from './losses'
import { maternPrior, OFFSET_SIGMA, type CollisionScale, type SmoothPrior } from './priors'
import type { Response } from './response'

/** An unknown response wanders by this much over this band, about a free level. */
const UNKNOWN = { sigmaDb: 15, bandMHz: 0.8, levelSigmaDb: 300 }
const KNOT_SPACING_MHZ = 0.4
const MOST_INTERVALS = 60
/** Antennas favour one polarisation, and one elevation. */
const X_GAIN_SIGMA_DB = 1
const GAIN_SIGMA_DB_PER_DEGREE = 0.1
const GROUND_LOSS = { db: 2, sigmaDb: 2 }
/** Wide enough to say nothing; the real prior is not Gaussian, and is applied afterwards. */
export const LOWER_LOSS_SIGMA_DB = 200

const NUISANCES = [
  'freeLevel',
  'knownLevel',
  'xGain',
  'elevationGain',
  'ground',
  'lowerHeight',
  'lowerLoss',
] as const
type Nuisance = (typeof NUISANCES)[number]

/**
 * loss = Σ kernel·exp(x) + lower loss + ground loss − response.
 * The unknowns are x at each grid node, the response's spline, and then the nuisances. All but x
 * and the lower loss are scaled to a unit prior.
 */
export class LossModel {
  readonly nodeCount: number
  readonly size: number
  readonly index: Readonly<Record<Nuisance, number>>
  private readonly intervals: number
  private readonly firstMHz: number
  private readonly knotSpacingMHz: number

  constructor(
    losses: readonly Loss[],
    readonly response: Response,
  ) {
    const [firstMHz = 0, lastMHz = 0] = extent(losses, (loss) => loss.frequencyMHz)
    this.nodeCount = max(losses, (loss) => loss.kernelDb.length) ?? 0
    this.firstMHz = firstMHz
    this.knotSpacingMHz = Math.max(KNOT_SPACING_MHZ, (lastMHz - firstMHz) / MOST_INTERVALS)
    this.intervals = Math.max(1, Math.ceil((lastMHz - firstMHz) / this.knotSpacingMHz))
    const first = this.nodeCount + this.intervals + 3
    this.size = first + NUISANCES.length
    this.index = Object.fromEntries(NUISANCES.map((name, i) => [name, first + i])) as Record<
      Nuisance,
      number
    >
  }

  /** What the response adds to a loss, by the unknowns. */
  responseRow(frequencyMHz: number, elevationDeg: number): Float64Array {
    const row = new Float64Array(this.size)
    const known = this.response(frequencyMHz, elevationDeg)
    const position = (frequencyMHz - this.firstMHz) / this.knotSpacingMHz
    const { first, weights } = splineWeights(position, this.intervals)
    // A calibration's error is half common to the sweep and half a ripple.
    const sigmaDb = known ? known.sigmaDb * Math.SQRT1_2 : UNKNOWN.sigmaDb
    weights.forEach((weight, j) => (row[this.nodeCount + first + j] = -weight * sigmaDb))
    if (known) row[this.index.knownLevel] = -sigmaDb
    else row[this.index.freeLevel] = -UNKNOWN.levelSigmaDb
    return row
  }

  /** The linear terms of a loss. `lowerHeightSigmaDb` is the part of the lower loss in doubt. */
  linearRow(loss: Loss, lowerHeightSigmaDb: number): Float64Array {
    const { index } = this
    const { frequencyMHz, elevationDeg, mode, hop, lowerLaw } = loss
    const row = this.responseRow(frequencyMHz, elevationDeg)
    const doubt = Math.min(1, this.response(frequencyMHz, elevationDeg)?.sigmaDb ?? 1)
    if (mode === 'X') row[index.xGain] = doubt * X_GAIN_SIGMA_DB
    row[index.elevationGain] = doubt * GAIN_SIGMA_DB_PER_DEGREE * (90 - elevationDeg)
    row[index.ground] = (hop - 1) * GROUND_LOSS.sigmaDb
    row[index.lowerHeight] = (lowerLaw[1] - lowerLaw[0]) * lowerHeightSigmaDb
    row[index.lowerLoss] = lowerLaw[0]
    return row
  }

  /** The part of a loss that needs no unknown. */
  fixedDb({ frequencyMHz, elevationDeg, hop }: Loss): number {
    return (hop - 1) * GROUND_LOSS.db - (this.response(frequencyMHz, elevationDeg)?.db ?? 0)
  }

  /** Turns a linear row into the loss's gradient, in place, and returns the modelled loss. */
  linearise(loss: Loss, row: Float64Array, unknowns: Float64Array, factors: Float64Array): number {
    let modelDb = this.fixedDb(loss) + dot(row, unknowns)
    const count = Math.min(loss.kernelDb.length, this.nodeCount)
    for (let j = 0; j < count; j++) modelDb += row[j] = loss.kernelDb[j] * factors[j]
    return modelDb
  }

  collisionPrior({ lengthKm, sigma }: CollisionScale): SmoothPrior {
    return maternPrior(this.nodeCount, lengthKm / GRID.stepKm, sigma, OFFSET_SIGMA)
  }

  /** All priors but that of ν. */
  addNuisancePriors(equations: NormalEquations): void {
    const length = UNKNOWN.bandMHz / this.knotSpacingMHz
    equations.addPrecision(this.nodeCount, maternPrior(this.intervals + 3, length, 1, 0).precision)
    for (const name of NUISANCES)
      equations.addStencil(
        this.index[name],
        [1],
        0,
        name === 'lowerLoss' ? LOWER_LOSS_SIGMA_DB ** -2 : 1,
      )
  }
}
