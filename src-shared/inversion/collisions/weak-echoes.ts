// Echoes near the receiver's threshold scatter more, and are recorded only when luck lifts them.
import { group, least, mean, sum } from 'd3-array'
import { momentsAbove } from '../../numerics/truncated-normal'
import type { Loss } from './losses'
import type { Response } from '../response'

/** The threshold lies below the weakest echo by the mean of this many gaps above it. */
const GAP_COUNT = 4
/** An echo that is modelled further below the threshold than these counts as if it were there. */
const DEEPEST = { sigmas: 2, db: 4 }
/** The noise floor's variance at the threshold, over the variance that all echoes share. */
const VARIANCE_RATIOS = [0, 1, 3, 10, 30, 100, 300, 1000]
/** Twice the log-likelihood by which uneven scatter must beat even scatter. */
const EVIDENCE = 4
/** Rayleigh's scatter. What a misfit adds beyond it is not luck. */
const MOST_LUCK_DB = 5.6
/** The threshold hides no usual fade of an echo this far above it. */
const CLEAR_SIGMAS = 2.5

/** How far each recorded level lies above the threshold that the weakest echoes show. */
export function marginsDb(losses: readonly Loss[], response: Response): number[] {
  const echoes = losses.map(({ amplitudeDb, frequencyMHz, elevationDeg }) => {
    const known = response(frequencyMHz, elevationDeg)
    return { isKnown: known !== null, levelDb: amplitudeDb - (known?.db ?? 0), marginDb: 0 }
  })
  for (const alike of group(echoes, ({ isKnown }) => isKnown).values()) {
    const levelsDb = alike.map(({ levelDb }) => levelDb).sort((a, b) => a - b)
    const spanDb = levelsDb[Math.min(GAP_COUNT, levelsDb.length - 1)] - levelsDb[0]
    for (const echo of alike) echo.marginDb = echo.levelDb - levelsDb[0] + spanDb / GAP_COUNT
  }
  return echoes.map(({ marginDb }) => marginDb)
}

export interface Residual {
  /** The measured loss less the modelled one. */
  readonly db: number
  /** Of the modelled level above the threshold. Infinite where none applies. */
  readonly marginDb: number
  /** The standard deviation, were this echo to scatter `factor` times the typical amount. */
  sigmaDb(factor: number): number
}

/** Each echo's scatter over the typical one, for the noise floor that fits the residuals best. */
export function scatterFactors(residuals: readonly Residual[]): number[] {
  const weaknesses = residuals.map(({ marginDb }) => 10 ** (-Math.max(marginDb, -DEEPEST.db) / 10))
  const trials = VARIANCE_RATIOS.map((ratio) => {
    const scatters = weaknesses.map((weakness) => Math.sqrt(1 + ratio * weakness))
    const typical = Math.exp(mean(scatters, Math.log) ?? 0)
    const factors = scatters.map((scatter) => scatter / typical)
    const sigmasDb = residuals.map((residual, i) => residual.sigmaDb(factors[i]))
    // Laplace's likelihood with a free scale, which an outlier sways less than Gauss's.
    const misfit = sum(residuals, ({ db }, i) => Math.abs(db) / sigmasDb[i])
    const cost = 2 * (residuals.length * Math.log(misfit) + sum(sigmasDb, Math.log))
    return { factors, cost: ratio === 0 ? cost : cost + EVIDENCE }
  })
  return (least(trials, ({ cost }) => cost) ?? trials[0]).factors
}

export interface Misfit {
  /** The residual before luck is taken out. */
  readonly plainDb: number
  readonly db: number
  readonly sigmaDb: number
  /** Whether the echo is strong enough to show the noise's shape. */
  readonly isClear: boolean
}

/** A residual for least squares, whose fit then has the likelihood of a truncated normal law. */
export function withoutLuck(residual: Residual, factor: number): Misfit {
  const sigmaDb = residual.sigmaDb(factor)
  const luckDb = Math.min(sigmaDb, MOST_LUCK_DB)
  const lift = momentsAbove(Math.min(-residual.marginDb / luckDb, DEEPEST.sigmas))
  return {
    plainDb: residual.db,
    db: (residual.db + luckDb * lift.mean) / lift.variance,
    sigmaDb: sigmaDb / Math.sqrt(lift.variance),
    isClear: residual.marginDb > CLEAR_SIGMAS * sigmaDb,
  }
}
