import { greatest, sum } from 'd3-array'
import { gasKineticCollisionsPerS } from '../physics/gas-kinetic'
import { dot, NormalEquations, unitVector, type Cholesky } from '../numerics/normal-equations'
import { robustWeight } from '../numerics/robust'
import { initialNoise, isSameTrace, observedNoise, type AmplitudeNoise } from './amplitude-noise'
import { LossModel, LOWER_LOSS_SIGMA_DB } from './loss-model'
import { gridPosition, type Loss } from './losses'
import { LOWER_LOSS, lowerLossPosterior, NOMINAL_SCALE, SCALES } from './priors'
import type { CollisionScale, LowerLossPosterior } from './priors'
import type { Response } from './response'

export interface LossFitOptions {
  readonly response: Response
  readonly statedSigmaDb: number | null
  /** A bound on the lower loss, where one is known. */
  readonly mostLowerLossDb?: number
}

export interface Posterior {
  readonly unknowns: Float64Array
  readonly lowerLoss: LowerLossPosterior
  /** Of row·unknowns. */
  variance(row: Float64Array): number
}

export interface LossFit extends Posterior {
  readonly model: LossModel
  readonly noise: AmplitudeNoise
  /** The same data under the nominal prior, which `resolved` is judged against. */
  readonly nominal: Posterior
  modelledDb(loss: Loss): number
}

const MAX_ROUNDS = 20
const SETTLED_STEP = 0.01
const CHOICE_ROUNDS = [3, 6]
/** The kernels are no more exact than this share of the absorption. */
const KERNEL_ERROR = 0.001
/** The share of the lower loss that may lie deep in the D region. */
const LOWER_HEIGHT_SHARE = 0.5

const byTrace = (a: Loss, b: Loss): number =>
  a.hop - b.hop || a.mode.localeCompare(b.mode) || a.frequencyMHz - b.frequencyMHz

/** The joint fit of ν, response and lower loss to the losses, by reweighted Gauss–Newton steps. */
export function fitLosses(unsorted: readonly Loss[], options: LossFitOptions): LossFit {
  const losses = unsorted.toSorted(byTrace)
  const model = new LossModel(losses, options.response)
  const mostDb = options.mostLowerLossDb ?? LOWER_LOSS.mostDb
  let unknowns: Float64Array = new Float64Array(model.size)
  let noise = initialNoise(losses, options.statedSigmaDb)
  let scale = NOMINAL_SCALE
  let lowerHeightSigmaDb = 1

  for (let round = 0; ; round++) {
    const linear = linearise(model, losses, unknowns, noise, lowerHeightSigmaDb)
    const data = gather(model, losses, linear, noise, round > 0)
    if (CHOICE_ROUNDS.includes(round))
      scale = greatest(SCALES, (s) => logEvidence(model, data, s)) ?? scale
    const factor = withPrior(model, data, scale).factor()
    const posterior = posteriorOf(model, factor, data, mostDb)

    const steps = posterior.unknowns.map((value, j) => value - unknowns[j])
    const longest = Math.max(...steps.subarray(0, model.nodeCount).map(Math.abs))
    if (round === MAX_ROUNDS || (round > CHOICE_ROUNDS[0] && longest < SETTLED_STEP)) {
      const factors = posterior.unknowns.map(Math.exp)
      return {
        ...posterior,
        model,
        noise,
        nominal: posteriorOf(model, withPrior(model, data, NOMINAL_SCALE).factor(), data, mostDb),
        modelledDb: (loss) =>
          model.linearise(
            loss,
            model.linearRow(loss, lowerHeightSigmaDb),
            posterior.unknowns,
            factors,
          ),
      }
    }

    // Where the data are weak, full steps can swing to and fro without end.
    const share = Math.min(round < 8 ? 1 : 0.5, 1 / longest)
    const sigmas = linear.map(
      ({ row, targetDb, sigmaDb }) => (targetDb - dot(row, posterior.unknowns)) / sigmaDb,
    )
    const seen = observedNoise(
      losses,
      sigmas,
      fittedCount(factor, data),
      noise,
      options.statedSigmaDb,
    )
    noise = { ...seen, sigmaDb: Math.max(seen.sigmaDb, noise.sigmaDb / 4) }
    unknowns = unknowns.map((value, j) => value + share * steps[j])
    const nextSigmaDb = LOWER_HEIGHT_SHARE * Math.max(posterior.lowerLoss.mean, 1e-3)
    unknowns[model.index.lowerHeight] *= lowerHeightSigmaDb / nextSigmaDb
    lowerHeightSigmaDb = nextSigmaDb
  }
}

/** row·unknowns = targetDb ± sigmaDb, near the present unknowns. */
interface LinearLoss {
  readonly row: Float64Array
  readonly targetDb: number
  readonly sigmaDb: number
  readonly residualDb: number
}

function linearise(
  model: LossModel,
  losses: readonly Loss[],
  unknowns: Float64Array,
  noise: AmplitudeNoise,
  lowerHeightSigmaDb: number,
): LinearLoss[] {
  const factors = unknowns.subarray(0, model.nodeCount).map(Math.exp)
  return losses.map((loss) => {
    const row = model.linearRow(loss, lowerHeightSigmaDb)
    const residualDb = loss.lossDb - noise.fadingDb - model.linearise(loss, row, unknowns, factors)
    const apexPerS =
      gasKineticCollisionsPerS(loss.apexKm) * factors[Math.round(gridPosition(loss.apexKm))]
    const ownDb = Math.hypot(
      noise.sigmaDb,
      loss.spreadingSigmaDb,
      loss.absorptionSigmaDbS * apexPerS,
    )
    const kernelDb = KERNEL_ERROR * sum(row.subarray(0, model.nodeCount))
    const sigmaDb = Math.hypot(ownDb / Math.sqrt(loss.count), kernelDb)
    return { row, targetDb: residualDb + dot(row, unknowns), sigmaDb, residualDb }
  })
}

/** The data's equations, whitened along each trace, with every prior but that of ν. */
function gather(
  model: LossModel,
  losses: readonly Loss[],
  linear: readonly LinearLoss[],
  { correlation }: AmplitudeNoise,
  isRobust: boolean,
): Data {
  const equations = new NormalEquations(model.size)
  const scales = linear.map(
    ({ residualDb, sigmaDb }) =>
      Math.sqrt(isRobust ? robustWeight(residualDb / sigmaDb) : 1) / sigmaDb,
  )
  linear.forEach(({ row, targetDb }, i) => {
    if (correlation === 0 || !isSameTrace(losses[i], losses[i - 1]))
      return equations.add(row, targetDb, scales[i] ** 2)
    const before = linear[i - 1]
    const carried = (correlation * scales[i - 1]) / scales[i]
    const fresh = row.map((value, j) => value - carried * before.row[j])
    equations.add(
      fresh,
      targetDb - carried * before.targetDb,
      scales[i] ** 2 / (1 - correlation ** 2),
    )
  })
  const information = equations.matrix.slice()
  model.addNuisancePriors(equations)
  return { equations, information }
}

interface Data {
  readonly equations: NormalEquations
  /** The matrix of the data alone. */
  readonly information: Float64Array
}

function withPrior(model: LossModel, data: Data, scale: CollisionScale): NormalEquations {
  const equations = data.equations.copy()
  equations.addPrecision(0, model.collisionPrior(scale).precision)
  return equations
}

function logEvidence(model: LossModel, data: Data, scale: CollisionScale): number {
  const factor = withPrior(model, data, scale).factor()
  const occam = model.collisionPrior(scale).logDeterminant - factor.logDeterminant
  return scale.logOdds + (factor.variance(data.equations.rightSide) + occam) / 2
}

/** How many unknowns the data, and not the priors, decide: the trace of the resolution matrix. */
function fittedCount(factor: Cholesky, { information }: Data): number {
  const { size } = factor
  const covariance = factor.inverse()
  let trace = 0
  for (let i = 0; i < size; i++)
    for (let k = 0; k <= i; k++)
      trace += (i === k ? 1 : 2) * information[i * size + k] * covariance[i * size + k]
  return trace
}

/** The Gaussian posterior, with the lower loss's own prior folded in by matching its moments. */
function posteriorOf(model: LossModel, factor: Cholesky, data: Data, mostDb: number): Posterior {
  const at = model.index.lowerLoss
  const gaussian = factor.solve(data.equations.rightSide)
  const coupling = factor.solve(unitVector(model.size, at))
  const variance = Math.min(coupling[at], LOWER_LOSS_SIGMA_DB ** 2)
  const lowerLoss = lowerLossPosterior({ mean: gaussian[at], variance }, mostDb)
  const shift = (lowerLoss.mean - gaussian[at]) / variance
  const narrowing = (variance - lowerLoss.variance) / variance ** 2
  return {
    unknowns: gaussian.map((value, j) => value + shift * coupling[j]),
    lowerLoss,
    variance: (row) => Math.max(0, factor.variance(row) - narrowing * dot(coupling, row) ** 2),
  }
}
