import { mean, quantile, sum } from 'd3-array'
import { clamp } from '../../numerics/grid'
import { robustSigma } from '../../numerics/robust'
import type { Loss } from './losses'
import type { Misfit } from './weak-echoes'

export interface AmplitudeNoise {
  /** Of one echo of typical strength. */
  readonly sigmaDb: number
  /** Between neighbouring frequencies of one trace. */
  readonly correlation: number
  /** That the scatter is fading, and not symmetric in dB. */
  readonly fadingChance: number
  /** Whether the stated noise lies well above the residuals, whose pattern then means nothing. */
  readonly isOverstated: boolean
}

const LEAST_SIGMA_DB = 0.005
const MOST_CORRELATION = 0.9
/** The mean of Rayleigh levels in dB lies this far below their mean power. */
const RAYLEIGH_DB = 2.51
/** Less scatter than this biases nothing that matters. */
const FADING_SIGMA_DB = 1.5
/** The variance of the correction for certain fading, over its square. */
const FADING_DOUBT = 0.09
/** The skewness of faded levels, and the variance of its estimate times the number of echoes. */
const SKEWNESS = { faded: 0.7, variance: 8 }
/** Fading lifts no level this far; interference does. */
const BURST_SIGMAS = 2.7
/** The noise is estimated from at least this share of the echoes. */
const LEAST_SHOWING_SHARE = 0.25
/** The model's errors are smooth, so at least this share of the jitter between neighbours is noise. */
const LEAST_JITTER_SHARE = 0.8

export const isSameTrace = (a: Loss, b: Loss | undefined): boolean =>
  b !== undefined && a.mode === b.mode && a.hop === b.hop

export const isAveraged = (losses: readonly Loss[]): boolean =>
  losses.some(({ count }) => count > 1)

/** A figure that needs no model: second differences along each trace, by default of the losses. */
export function scatterDb(
  losses: readonly Loss[],
  valuesDb: readonly number[] = losses.map(({ lossDb }) => lossDb),
): number {
  const bends = losses.flatMap((loss, i) =>
    isSameTrace(loss, losses[i - 1]) && isSameTrace(loss, losses[i + 1])
      ? [(2 * valuesDb[i] - valuesDb[i - 1] - valuesDb[i + 1]) * Math.sqrt(loss.count / 6)]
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
  fadingChance: 0,
  isOverstated: false,
})

export const sigmasOf = ({ db, sigmaDb }: Misfit): number => db / sigmaDb

export interface FitResiduals {
  readonly misfits: readonly Misfit[]
  readonly modelSigmasDb: readonly number[]
  /** How many of them the fit has used up. */
  readonly fittedCount: number
}

/**
 * Which echoes can show the noise. Where the model's own doubt is far above the scatter, residuals
 * are small against it whatever the noise, and would pull the estimate to nothing.
 */
function showNoise(losses: readonly Loss[], modelSigmasDb: readonly number[]): boolean[] {
  const doubtsDb = modelSigmasDb.map((db, i) => db * Math.sqrt(losses[i].count))
  const mostDb = Math.max(scatterDb(losses), quantile(doubtsDb, LEAST_SHOWING_SHARE) ?? 0)
  return doubtsDb.map((db) => db <= mostDb)
}

/** The noise that residuals show. */
export function observedNoise(
  losses: readonly Loss[],
  { misfits, modelSigmasDb, fittedCount }: FitResiduals,
  present: AmplitudeNoise,
  statedSigmaDb: number | null,
): AmplitudeNoise {
  const sigmas = misfits.map(sigmasOf)
  const free = Math.max(losses.length - fittedCount, 1)
  const showsNoise = showNoise(losses, modelSigmasDb)
  const scale = robustSigma(sigmas.filter((_, i) => showsNoise[i]))
  const plainDb = misfits.map((misfit) => misfit.plainDb)
  const seenDb = Math.max(
    present.sigmaDb * scale * Math.sqrt(losses.length / free),
    LEAST_JITTER_SHARE * scatterDb(losses, plainDb),
  )
  const agrees = statedSigmaDb !== null && seenDb < statedSigmaDb * (1.1 + 2 / Math.sqrt(free))
  // With few residuals the estimate is itself uncertain, as in Student's distribution.
  const sigmaDb = Math.max(agrees ? statedSigmaDb : seenDb * (1 + 1.5 / free), LEAST_SIGMA_DB)
  const bounded = sigmas.map((value) => clamp(value, -4 * scale, 4 * scale))
  const isOverstated = agrees && seenDb < 0.7 * sigmaDb
  const mayFade = !isOverstated && sigmaDb >= FADING_SIGMA_DB && !isAveraged(losses)
  return {
    sigmaDb,
    correlation: isOverstated ? 0 : correlationOf(losses, bounded, fittedCount),
    fadingChance: mayFade ? fadingChanceOf(misfits) : 0,
    isOverstated,
  }
}

/** How far fading has put the mean level in dB below the level of the mean power. */
export const fadingDb = ({ sigmaDb, fadingChance }: AmplitudeNoise): number =>
  fadingChance * fadingOfSigma(sigmaDb)

/** How well the correction for fading is known. It is common to all echoes, and does not average out. */
export function fadingSigmaDb(
  { sigmaDb, fadingChance }: AmplitudeNoise,
  losses: readonly Loss[],
): number {
  if (sigmaDb < FADING_SIGMA_DB) return 0
  if (isAveraged(losses)) return 0.025 * sigmaDb
  return Math.sqrt(fadingChance * (1 - fadingChance + FADING_DOUBT)) * fadingOfSigma(sigmaDb)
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
function fadingChanceOf(misfits: readonly Misfit[]): number {
  const sigmas = misfits.filter(({ isClear }) => isClear).map(sigmasOf)
  const scale = robustSigma(sigmas)
  const kept = sigmas.filter((v) => v > -BURST_SIGMAS * scale).map((v) => Math.min(v, 4 * scale))
  const average = mean(kept) ?? 0
  const moment = (order: number): number => mean(kept, (v) => (v - average) ** order) ?? 0
  const skewness = moment(3) / moment(2) ** 1.5 || 0
  const { faded, variance } = SKEWNESS
  const logOdds = (faded * (skewness - faded / 2) * kept.length) / variance
  return 1 / (1 + Math.exp(-logOdds))
}
