import { greatest, sum } from 'd3-array'
import { Elimination } from '../numerics/elimination'
import { dot, NormalEquations } from '../numerics/normal-equations'
import { robustWeight } from '../numerics/robust'
import { gasKineticCollisionsPerS } from '../physics/gas-kinetic'
import {
  fadingSigmaDb,
  initialNoise,
  isSameTrace,
  observedNoise,
  type AmplitudeNoise,
} from './amplitude-noise'
import { LossModel } from './loss-model'
import { gridPosition, type Loss } from './losses'
import { drawPosterior, findMode, type Draws, type Mode } from './positive-fit'
import { logPriors } from './priors'
import type { Response } from './response'

export interface LossFitOptions {
  readonly response: Response
  readonly statedSigmaDb: number | null
  readonly usualLowerLossDb: readonly number[]
}

export interface LossFit {
  readonly model: LossModel
  readonly noise: AmplitudeNoise
  readonly elimination: Elimination
  /** One for each scale of the prior; `resolved` is judged under the first, the nominal one. */
  readonly modes: readonly Mode[]
  modelledDb(loss: Loss): number
}

export interface SampledFit extends LossFit {
  readonly draws: Draws
}

const ROUNDS = { least: 3, most: 9 }
/** The kernels are no more exact than this share of the absorption. */
const KERNEL_ERROR = 0.001
/** Nor is the frequency law of what is absorbed where no ray turns. */
const UNSEEN_ERROR = 0.01

const byTrace = (a: Loss, b: Loss): number =>
  a.hop - b.hop || a.mode.localeCompare(b.mode) || a.frequencyMHz - b.frequencyMHz

/** The joint fit of ν, response and lower loss, with the noise and the outliers found on the way. */
export function fitLosses(unsorted: readonly Loss[], options: LossFitOptions): LossFit {
  const losses = unsorted.toSorted(byTrace)
  const model = new LossModel(losses, options.response)
  const rows = losses.map((loss) => model.row(loss))
  const priors = logPriors(model.nodeCount, options.usualLowerLossDb)
  const isAveraged = losses.some(({ count }) => count > 1)
  let noise = initialNoise(losses, options.statedSigmaDb)
  let starts = priors.map(({ centre }) => centre)
  let unknowns: Float64Array | null = null

  for (let round = 1; ; round++) {
    for (const row of rows) row[model.fadingIndex] = fadingSigmaDb(noise, isAveraged)
    const known = unknowns ?? starts[0].map(Math.exp)
    const targetsDb = losses.map((loss) => loss.lossDb - noise.fadingDb - model.fixedDb(loss))
    const sigmasDb = losses.map((loss) => lossSigmaDb(loss, noise, known, model))
    const misfitsOf = (values: Float64Array): number[] =>
      rows.map((row, i) => (targetsDb[i] - dot(row, values)) / sigmasDb[i])
    const weights: number[] = unknowns ? misfitsOf(unknowns).map(robustWeight) : losses.map(() => 1)
    const scales = sigmasDb.map((sigmaDb, i) => Math.sqrt(weights[i]) / sigmaDb)

    const equations = whitened(losses, rows, targetsDb, scales, noise.correlation)
    model.addNuisancePriors(equations)
    const elimination = new Elimination(equations, model.positiveCount)
    const modes = priors.map((prior, i) => findMode(elimination, prior, starts[i]))
    const best = greatest(modes, ({ logEvidence }) => logEvidence) ?? modes[0]
    const fitted = elimination.complete(best.logs.map(Math.exp))

    const misfits = misfitsOf(fitted)
    const usedCount = fittedCount(model, elimination, best)
    const seen = observedNoise(losses, misfits, usedCount, noise, options.statedSigmaDb)
    const isSettled =
      Math.abs(seen.sigmaDb / noise.sigmaDb - 1) < 0.03 &&
      Math.abs(seen.fadingDb - noise.fadingDb) < 0.1 &&
      misfits.every((misfit, i) => Math.abs(robustWeight(misfit) - weights[i]) < 0.2)
    if (round === ROUNDS.most || (round >= ROUNDS.least && isSettled)) {
      const modelledDb = (loss: Loss): number => model.fixedDb(loss) + dot(model.row(loss), fitted)
      return { model, noise, elimination, modes, modelledDb }
    }
    noise = { ...seen, sigmaDb: Math.max(seen.sigmaDb, noise.sigmaDb / 5) }
    starts = modes.map(({ logs }) => logs)
    unknowns = fitted
  }
}

export const withDraws = (fit: LossFit): SampledFit => ({
  ...fit,
  draws: drawPosterior(fit.elimination, fit.modes),
})

/** The noise, and what the errors of N(h) and of the model itself add to it. */
function lossSigmaDb(
  loss: Loss,
  noise: AmplitudeNoise,
  unknowns: Float64Array,
  { nodeCount }: LossModel,
): number {
  const apexPerS =
    gasKineticCollisionsPerS(loss.apexKm) * unknowns[Math.round(gridPosition(loss.apexKm))]
  const ownDb = Math.hypot(noise.sigmaDb, loss.spreadingSigmaDb, loss.absorptionSigmaDbS * apexPerS)
  const unseenDb = loss.unseenDb + sum(loss.lowerLaw, (law, j) => law * unknowns[nodeCount + j])
  const modelDb = KERNEL_ERROR * dot(loss.kernelDb, unknowns) + UNSEEN_ERROR * unseenDb
  return Math.hypot(ownDb / Math.sqrt(loss.count), modelDb)
}

/** The data's equations, with the correlation along each trace taken out. */
function whitened(
  losses: readonly Loss[],
  rows: readonly Float64Array[],
  targetsDb: readonly number[],
  scales: readonly number[],
  correlation: number,
): NormalEquations {
  const equations = new NormalEquations(rows[0].length)
  rows.forEach((row, i) => {
    if (correlation === 0 || !isSameTrace(losses[i], losses[i - 1]))
      return equations.add(row, targetsDb[i], scales[i] ** 2)
    const carried = (correlation * scales[i - 1]) / scales[i]
    const fresh = row.map((value, j) => value - carried * rows[i - 1][j])
    const weight = scales[i] ** 2 / (1 - correlation ** 2)
    equations.add(fresh, targetsDb[i] - carried * targetsDb[i - 1], weight)
  })
  return equations
}

/** How many unknowns the data, and not the priors, decide: the trace of the resolution matrix. */
function fittedCount(
  model: LossModel,
  { eliminated }: Elimination,
  { prior, curvature }: Mode,
): number {
  const leftToPrior =
    dot(curvature.inverse(), prior.precision) + model.leftToNuisancePriors(eliminated)
  return model.size - leftToPrior
}
