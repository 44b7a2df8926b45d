import { extent, max, range, sum } from 'd3-array'
import { splineWeights } from '../../numerics/b-spline'
import { Cholesky, dot, NormalEquations } from '../../numerics/normal-equations'
import { LOWER_LAW_COUNT, type Loss } from './losses'
import { maternCovariance } from './priors'
import type { KnownResponse, Response } from '../response'

/** An unknown response wanders by this much over this band, about a free level. */
const UNKNOWN = { sigmaDb: 15, bandMHz: 0.8, levelSigmaDb: 300 }
const KNOT_SPACING_MHZ = 0.4
const MOST_INTERVALS = 60
/** Antennas favour one polarisation, and one elevation. */
const X_GAIN_SIGMA_DB = 1
const GAIN_SIGMA_DB_PER_DEGREE = 0.1
const GROUND_LOSS = { db: 2, sigmaDb: 2 }
const VALLEY_SHAPE_SIGMA = 0.5

/** The nuisances that come before the response's spline. */
const [FREE_LEVEL, KNOWN_LEVEL, X_GAIN, ELEVATION_GAIN, GROUND, FADING, VALLEY] = [
  0, 1, 2, 3, 4, 5, 6,
]
const FIRST_KNOT = VALLEY + 2

/** A path that is calibrated exactly is so for both polarisations, and at every elevation. */
const doubtOf = (known: KnownResponse | null): number => Math.min(1, known?.sigmaDb ?? 1)

/**
 * loss = Σ kernel·ν/ν_gas-kinetic + lower loss + ground loss − response.
 * It is linear in its unknowns. The positive ones come first: the factor on ν at each grid node,
 * and the parts of the lower loss. The nuisances follow, each scaled to a unit prior.
 */
export class LossModel {
  readonly nodeCount: number
  readonly positiveCount: number
  readonly size: number
  private readonly intervals: number
  private readonly firstMHz: number
  private readonly knotSpacingMHz: number
  private readonly knotPrecision: Float64Array

  constructor(
    losses: readonly Loss[],
    readonly response: Response,
  ) {
    const [firstMHz = 0, lastMHz = 0] = extent(losses, (loss) => loss.frequencyMHz)
    this.nodeCount = max(losses, (loss) => loss.kernelDb.length) ?? 0
    this.positiveCount = this.nodeCount + LOWER_LAW_COUNT
    this.firstMHz = firstMHz
    this.knotSpacingMHz = Math.max(KNOT_SPACING_MHZ, (lastMHz - firstMHz) / MOST_INTERVALS)
    this.intervals = Math.max(1, Math.ceil((lastMHz - firstMHz) / this.knotSpacingMHz))
    const knots = this.intervals + 3
    this.size = this.positiveCount + FIRST_KNOT + knots
    const covariance = maternCovariance(knots, knots, UNKNOWN.bandMHz / this.knotSpacingMHz, 1, 0)
    this.knotPrecision = new Cholesky(covariance, knots).inverse()
  }

  /** What the unknown part of the response adds to a loss. */
  responseRow(frequencyMHz: number, elevationDeg: number): Float64Array {
    const row = new Float64Array(this.size)
    const nuisances = row.subarray(this.positiveCount)
    const known = this.response(frequencyMHz, elevationDeg)
    const position = (frequencyMHz - this.firstMHz) / this.knotSpacingMHz
    const { first, weights } = splineWeights(position, this.intervals)
    // A calibration's error is half common to the sweep and half a ripple.
    const sigmaDb = known ? known.sigmaDb * Math.SQRT1_2 : UNKNOWN.sigmaDb
    weights.forEach((weight, j) => (nuisances[FIRST_KNOT + first + j] = -weight * sigmaDb))
    if (known) nuisances[KNOWN_LEVEL] = -sigmaDb
    else nuisances[FREE_LEVEL] = -UNKNOWN.levelSigmaDb
    nuisances[ELEVATION_GAIN] = doubtOf(known) * GAIN_SIGMA_DB_PER_DEGREE * (90 - elevationDeg)
    return row
  }

  /** loss = fixedDb + row·unknowns. */
  row(loss: Loss): Float64Array {
    const { frequencyMHz, elevationDeg, mode, hop } = loss
    const row = this.responseRow(frequencyMHz, elevationDeg)
    row.set(loss.kernelDb.subarray(0, this.nodeCount))
    row.set(loss.lowerLaw, this.nodeCount)
    const nuisances = row.subarray(this.positiveCount)
    const doubt = doubtOf(this.response(frequencyMHz, elevationDeg))
    if (mode === 'X') nuisances[X_GAIN] = doubt * X_GAIN_SIGMA_DB
    nuisances[GROUND] = (hop - 1) * GROUND_LOSS.sigmaDb
    loss.valleyShapesDb.forEach((db, j) => (nuisances[VALLEY + j] = db * VALLEY_SHAPE_SIGMA))
    return row
  }

  get fadingIndex(): number {
    return this.positiveCount + FADING
  }

  fixedDb({ frequencyMHz, elevationDeg, hop }: Loss): number {
    return (hop - 1) * GROUND_LOSS.db - (this.response(frequencyMHz, elevationDeg)?.db ?? 0)
  }

  /** How many nuisances their priors decide, given the nuisances' posterior precision. */
  leftToNuisancePriors(posterior: Cholesky): number {
    const priors = new NormalEquations(posterior.size)
    this.addNuisancePriors(priors, 0)
    const covariance = posterior.inverse()
    const onDiagonal = sum(
      range(posterior.size),
      (j) => covariance[j * (posterior.size + 1)] * priors.matrix[j * (posterior.size + 1)],
    )
    return 2 * dot(covariance, priors.matrix) - onDiagonal
  }

  addNuisancePriors(equations: NormalEquations, first = this.positiveCount): void {
    for (let j = 0; j < FIRST_KNOT; j++) equations.addStencil(first + j, [1], 0, 1)
    equations.addPrecision(first + FIRST_KNOT, this.knotPrecision)
  }
}
