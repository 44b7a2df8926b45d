import { range, sum } from 'd3-array'
import { Cholesky, dot, multiply, unitVector } from '../../numerics/normal-equations'
import { seededRandom } from '../../numerics/random'
import { medianOf } from '../../numerics/robust'
import type { LogPrior } from './priors'

/** A Gaussian likelihood of positive unknowns u: −ln p = ½uᵀ·information·u − pull·u. */
export interface Likelihood {
  readonly information: Float64Array
  readonly pull: Float64Array
}

export interface Mode {
  readonly prior: LogPrior
  readonly logs: Float64Array
  /** The curvature of the posterior of ln u there. */
  readonly curvature: Cholesky
  readonly logEvidence: number
}

const SMALLEST_FACTOR = 0.2
const MODE = { rounds: 60, settledStep: 0.005 }
const DRAW = { rounds: 16, settledStep: 0.05 }
const DRAW_PAIRS = 16

/**
 * Gauss–Newton steps taken in u, not in ln u: the likelihood is then exactly quadratic along a
 * step, so precise data cannot make it crawl along a curved valley.
 */
function descend(
  { information, pull }: Likelihood,
  { precision, centre }: Pick<LogPrior, 'precision' | 'centre'>,
  start: Float64Array,
  { rounds, settledStep }: typeof MODE,
): { logs: Float64Array; curvature: Cholesky; cost: number } {
  const size = start.length
  const evaluate = (logs: Float64Array): Point => {
    const values = logs.map(Math.exp)
    const offsets = logs.map((log, j) => log - centre[j])
    const [byData, byPrior] = [multiply(information, values), multiply(precision, offsets)]
    const cost = (dot(values, byData) + dot(offsets, byPrior)) / 2 - dot(pull, values)
    const downhill = values.map((value, j) => value * (pull[j] - byData[j]) - byPrior[j])
    return { logs, values, downhill, cost }
  }
  const matrix = new Float64Array(size * size)
  let point = evaluate(start)
  for (let round = 1; ; round++) {
    const { logs, values, downhill, cost } = point
    for (let i = 0; i < size; i++)
      for (let k = 0, at = i * size; k <= i; k++, at++)
        matrix[at] = values[i] * information[at] * values[k] + precision[at]
    const curvature = new Cholesky(matrix, size)
    const step = curvature.solve(downhill)
    // The step's length in standard deviations of the posterior.
    if (round === rounds || dot(step, downhill) < settledStep) return { logs, curvature, cost }
    let share = Math.min(1, (1 - SMALLEST_FACTOR) / Math.max(-Math.min(...step), 1e-9))
    for (let attempt = 0; attempt < 5 && point.cost >= cost; attempt++, share /= 3)
      point = evaluate(logs.map((log, j) => log + Math.log1p(share * step[j])))
    if (!(point.cost < cost)) return { logs, curvature, cost }
  }
}

interface Point {
  readonly logs: Float64Array
  readonly values: Float64Array
  readonly downhill: Float64Array
  readonly cost: number
}

export function findMode(likelihood: Likelihood, prior: LogPrior, start: Float64Array): Mode {
  const { logs, curvature, cost } = descend(likelihood, prior, start, MODE)
  const occam = (prior.covariance.logDeterminant + curvature.logDeterminant) / 2
  return { prior, logs, curvature, logEvidence: prior.logOdds - cost - occam }
}

export interface Draws {
  /** Samples of ln u. */
  readonly samples: readonly Float64Array[]
  readonly centres: Float64Array
  readonly variances: Float64Array
}

/**
 * Samples the posterior by fitting perturbed data under a perturbed prior (randomised maximum
 * likelihood). The curvature at the mode alone would miss that a weakly bounded unknown may be far
 * smaller or larger, and that other unknowns then take its place. Priors take turns by evidence.
 */
export function drawPosterior(likelihood: Likelihood, modes: readonly Mode[]): Draws {
  const size = likelihood.pull.length
  const random = seededRandom(1)
  const noise = (): Float64Array => Float64Array.from({ length: size }, () => random.normal())
  const dataNoise = new Cholesky(likelihood.information, size)
  const turns = turnsByEvidence(modes)

  const linearSquares = new Float64Array(size)
  const samples = turns.flatMap(({ prior, logs, curvature }) => {
    const [pullShift, centreShift] = [dataNoise.colour(noise()), prior.covariance.colour(noise())]
    const byPrior = multiply(prior.precision, centreShift)
    const linear = curvature.solve(
      byPrior.map((value, j) => value + Math.exp(logs[j]) * pullShift[j]),
    )
    linear.forEach((value, j) => (linearSquares[j] += value * value))
    return [1, -1].map((sign) => {
      const pull = likelihood.pull.map((value, j) => value + sign * pullShift[j])
      const centre = prior.centre.map((value, j) => value + sign * centreShift[j])
      return descend({ ...likelihood, pull }, { ...prior, centre }, logs, DRAW).logs
    })
  })

  // Opposite draws cancel each other's luck, and a median is not pulled by a minor mode.
  const centres = linearSquares.map((_, j) =>
    medianOf(turns.map((_, turn) => (samples[2 * turn][j] + samples[2 * turn + 1][j]) / 2)),
  )
  // The same draws through the linearised problem, whose answer is known, show their own luck.
  const variances = centres.map((centre, j) => {
    const exact = new Map(
      modes
        .filter((mode) => turns.includes(mode))
        .map((mode) => [mode, mode.curvature.variance(unitVector(size, j))]),
    )
    const luck = linearSquares[j] / sum(turns, (mode) => exact.get(mode))
    return sum(samples, (logs) => (logs[j] - centre) ** 2) / samples.length / luck
  })
  return { samples, centres, variances }
}

function turnsByEvidence(modes: readonly Mode[]): Mode[] {
  const best = Math.max(...modes.map(({ logEvidence }) => logEvidence))
  const weights = modes.map(({ logEvidence }) => Math.exp(logEvidence - best))
  return range(DRAW_PAIRS).map((turn) => {
    let left = (sum(weights) * (turn + 0.5)) / DRAW_PAIRS
    return modes.find((_, i) => (left -= weights[i]) <= 0) ?? modes[0]
  })
}
