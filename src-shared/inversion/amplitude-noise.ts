import { mean, sum } from 'd3-array'
import { clamp } from '../numerics/grid'
import { medianOf, robustSigma } from '../numerics/robust'
import type { Loss } from './losses'

export interface AmplitudeNoise {
  /** Of one echo. */
  readonly sigmaDb: number
  /** Between neighbouring frequencies of one trace. */
  readonly correlation: number
  /** How far fading has put the mean level in dB below the level of the mean power. */
  readonly fadingDb: number
}

const LEAST_SIGMA_DB = 0.005
const MOST_CORRELATION = 0.9
/** The mean of Rayleigh levels in dB lies this far below their mean power. */
const RAYLEIGH_DB = 2.51
/** Less scatter than this biases nothing that matters. */
const FADING_SIGMA_DB = 1.5

export const isSameTrace = (a: Loss, b: Loss | undefined): boolean =>
  b !== undefined && a.mode === b.mode && a.hop === b.hop

/** A first figure that needs no model: second differences along each trace. */
export function scatterDb(losses: readonly Loss[]): number {
  const bends = losses.flatMap((loss, i) =>
    isSameTrace(loss, losses[i - 1]) && isSameTrace(loss, losses[i + 1])
      ? [
          (2 * loss.lossDb - losses[i - 1].lossDb - losses[i + 1].lossDb) *
            Math.sqrt(loss.count / 6),
        ]
      : [],
  )
  return robustSigma(bends) || 0
}

/** Never very small, so that the first steps of a fit are cautious. */
export const initialNoise = (
  losses: readonly Loss[],
  statedSigmaDb: number | null,
): AmplitudeNoise => ({
  sigmaDb: Math.max(scatterDb(losses), statedSigmaDb ?? 0, 0.5),
  correlation: 0,
  fadingDb: 0,
})

/**
 * The noise that residuals show. `sigmas` are the residuals over their present standard
 * deviations, and `fittedCount` is how many of them the fit has used up.
 */
export function observedNoise(
  losses: readonly Loss[],
  sigmas: readonly number[],
  fittedCount: number,
  present: AmplitudeNoise,
  statedSigmaDb: number | null,
): AmplitudeNoise {
  const free = Math.max(losses.length - fittedCount, 1)
  const scale = robustSigma(sigmas)
  const seenDb = present.sigmaDb * scale * Math.sqrt(losses.length / free)
  const agrees = statedSigmaDb !== null && seenDb < statedSigmaDb * (1.1 + 2 / Math.sqrt(free))
  // With few residuals the estimate is itself uncertain, as in Student's distribution.
  const sigmaDb = Math.max(agrees ? statedSigmaDb : seenDb * (1 + 1.5 / free), LEAST_SIGMA_DB)
  const bounded = sigmas.map((value) => clamp(value, -4 * scale, 4 * scale))
  return {
    sigmaDb,
    correlation: agrees && seenDb < 0.7 * sigmaDb ? 0 : correlationOf(losses, bounded, fittedCount),
    fadingDb: losses.every(({ count }) => count === 1) ? fadingBiasDb(bounded, sigmaDb) : 0,
  }
}

/** How well the correction for fading is known. It is common to all echoes, and does not average out. */
export function fadingSigmaDb({ sigmaDb }: AmplitudeNoise, isAveraged: boolean): number {
  if (sigmaDb < FADING_SIGMA_DB) return 0
  return isAveraged ? 0.025 * sigmaDb : 0.3 * fadingOfSigma(sigmaDb)
}

/** Close to Rice's law, from slight fading to Rayleigh's. */
const fadingOfSigma = (sigmaDb: number): number => Math.min(0.1 * sigmaDb ** 2, RAYLEIGH_DB)

function correlationOf(losses: readonly Loss[], sigmas: number[], fittedCount: number): number {
  const products = sum(sigmas, (value, i) =>
    isSameTrace(losses[i], losses[i - 1]) ? value * sigmas[i - 1] : 0,
  )
  const seen = products / sum(sigmas, (value) => value * value)
  if (!(seen > 2 / Math.sqrt(sigmas.length))) return 0
  // The fit has taken up the slowest part of the noise.
  return Math.min(seen + ((1 + seen) * fittedCount) / sigmas.length, MOST_CORRELATION)
}

/** Fades are deep and peaks are shallow. Noise that is symmetric in dB needs no correction. */
function fadingBiasDb(sigmas: number[], sigmaDb: number): number {
  const centre = medianOf(sigmas)
  const moment = (order: number): number => mean(sigmas, (v) => (v - centre) ** order) ?? 0
  const average = mean(sigmas) ?? 0
  const skewness = (mean(sigmas, (v) => (v - average) ** 3) ?? 0) / moment(2) ** 1.5
  const isFading = sigmaDb > FADING_SIGMA_DB && skewness > 1.5 * Math.sqrt(6 / sigmas.length)
  return isFading ? fadingOfSigma(sigmaDb) : 0
}
