import { greatest, sum } from 'd3-array'
import { Elimination } from '../../numerics/elimination'
import { dot, NormalEquations } from '../../numerics/normal-equations'
import { robustWeight } from '../../numerics/robust'
import { gasKineticCollisionsPerS } from '../../physics/gas-kinetic'
import {
  fadingDb,
  fadingSigmaDb,
  initialNoise,
  isAveraged,
  isSameTrace,
  observedNoise,
  sigmasOf,
  type AmplitudeNoise,
} from './amplitude-noise'
import { LossModel } from './loss-model'
import { gridPosition, type Loss } from './losses'
import { drawPosterior, findMode, type Draws, type Mode } from './positive-fit'
import { logPriors } from './priors'
import type { Response } from '../response'
import { marginsDb, scatterFactors, withoutLuck, type Misfit, type Residual } from './weak-echoes'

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
  // Averaging has dealt with the threshold already.
  const recordedMarginsDb = isAveraged(losses) ? null : marginsDb(losses, options.response)
  let noise = initialNoise(losses, options.statedSigmaDb)
  let starts = priors.map(({ centre }) => centre)
  let unknowns: Float64Array | null = null

  for (let round = 1; ; round++) {
    const commonSigmaDb = fadingSigmaDb(noise, losses)
    for (const row of rows) row[model.fadingIndex] = commonSigmaDb
    const known = unknowns ?? starts[0].map(Math.exp)
    const measuredDb = losses.map((loss) => loss.lossDb - fadingDb(noise) - model.fixedDb(loss))
    const modelSigmasDb = losses.map((loss) => modelSigmaDb(loss, known, model))
    const sigmaDbOf = (i: number, factor: number): number =>
      Math.hypot(modelSigmasDb[i], (factor * noise.sigmaDb) / Math.sqrt(losses[i].count))
    const misfitsOf = (values: Float64Array): Misfit[] => {
      const residuals = rows.map((row, i): Residual => {
        const db = measuredDb[i] - dot(row, values)
        const marginDb = db + (recordedMarginsDb?.[i] ?? Infinity)
        return { db, marginDb, sigmaDb: (factor) => sigmaDbOf(i, factor) }
      })
      const factors = recordedMarginsDb && !noise.isOverstated ? scatterFactors(residuals) : null
      return residuals.map((residual, i) => withoutLuck(residual, factors?.[i] ?? 1))
    }
    const before: Misfit[] | null = unknowns && misfitsOf(unknowns)
    const targetsDb = before?.map(({ db }, i) => dot(rows[i], known) + db) ?? measuredDb
    const weights = before?.map(sigmasOf).map(robustWeight) ?? losses.map(() => 1)
    const scales = weights.map(
      (weight, i) => Math.sqrt(weight) / (before?.[i].sigmaDb ?? sigmaDbOf(i, 1)),
    )

    const equations = whitened(losses, rows, targetsDb, scales, noise.correlation)
    model.addNuisancePriors(equations)
    const elimination = new Elimination(equations, model.positiveCount)
    const modes = priors.map((prior, i) => findMode(elimination, prior, starts[i]))
    const best = greatest(modes, ({ logEvidence }) => logEvidence) ?? modes[0]
    const fitted = elimination.complete(best.logs.map(Math.exp))

    const misfits = misfitsOf(fitted)
    const left = { misfits, modelSigmasDb, fittedCount: fittedCount(model, elimination, best) }
    const seen = observedNoise(losses, left, noise, options.statedSigmaDb)
    const isSettled =
      Math.abs(seen.sigmaDb / noise.sigmaDb - 1) < 0.03 &&
      Math.abs(fadingDb(seen) - fadingDb(noise)) < 0.1 &&
      misfits.every((misfit, i) => Math.abs(robustWeight(sigmasOf(misfit)) - weights[i]) < 0.2)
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

/** What the errors of N(h) and of the model itself add to the noise. */
function modelSigmaDb(loss: Loss, unknowns: Float64Array, { nodeCount }: LossModel): number {
  const apexPerS =
    gasKineticCollisionsPerS(loss.apexKm) * unknowns[Math.round(gridPosition(loss.apexKm))]
  const ownDb = Math.hypot(loss.spreadingSigmaDb, loss.absorptionSigmaDbS * apexPerS)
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
