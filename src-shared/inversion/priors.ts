import { Cholesky } from '../numerics/normal-equations'

export interface SmoothPrior {
  readonly precision: Float64Array
  readonly logDeterminant: number
}

/** Matérn 5/2 on an even grid, plus a common offset. `length` is in grid steps. */
export function maternPrior(
  count: number,
  length: number,
  sigma: number,
  offsetSigma: number,
): SmoothPrior {
  const key = [count, length, sigma, offsetSigma].join()
  const known = cache.get(key)
  if (known) return known
  const covariance = new Float64Array(count * count)
  for (let i = 0; i < count; i++)
    for (let k = 0; k <= i; k++) {
      const r = (Math.sqrt(5) * (i - k)) / length
      const correlation = (1 + r + (r * r) / 3) * Math.exp(-r) + (i === k ? 1e-7 : 0)
      covariance[i * count + k] = sigma ** 2 * correlation + offsetSigma ** 2
    }
  const factor = new Cholesky(covariance, count)
  const prior = { precision: factor.inverse(), logDeterminant: -factor.logDeterminant }
  if (cache.size >= CACHED_PRIORS) cache.clear()
  cache.set(key, prior)
  return prior
}

/** Successive soundings ask for the same few priors. */
const cache = new Map<string, SmoothPrior>()
const CACHED_PRIORS = 200

/** The spread of ln ν about the gas-kinetic profile. */
export interface CollisionScale {
  readonly lengthKm: number
  readonly sigma: number
  /** How much less likely than the nominal scale it is, before the data. */
  readonly logOdds: number
}

export const OFFSET_SIGMA = 0.8
export const NOMINAL_SCALE: CollisionScale = { lengthKm: 35, sigma: 0.8, logOdds: 0 }
export const NOMINAL_SIGMA = Math.hypot(NOMINAL_SCALE.sigma, OFFSET_SIGMA)

/** None is narrower than the nominal one, so that weak data can never shrink an interval. */
export const SCALES: readonly CollisionScale[] = [
  NOMINAL_SCALE,
  { lengthKm: 18, sigma: 0.8, logOdds: -1.5 },
  { lengthKm: 70, sigma: 0.8, logOdds: 0 },
  { lengthKm: 35, sigma: 1.6, logOdds: -1.5 },
]

/** A lower loss is never negative; above a floor, every order of magnitude is as likely. */
export const LOWER_LOSS = { floorDb: 0.05, mostDb: 80, typicalSigmaDb: 10 }

export interface Moments {
  readonly mean: number
  readonly variance: number
}

export interface LowerLossPosterior extends Moments {
  readonly low: number
  readonly high: number
}

/** The lower loss's posterior, when the data alone give it this Gaussian likelihood. */
export function lowerLossPosterior(
  { mean, variance }: Moments,
  mostDb: number,
): LowerLossPosterior {
  const sigma = Math.sqrt(variance)
  const tailDb = mean > 0 ? 5 * sigma : Math.min(5 * sigma, (12 * variance) / -mean)
  const toDb = Math.min(Math.max(mean, 0) + tailDb, mostDb)
  const fromDb = Math.max(0, Math.min(mean, toDb) - 5 * sigma)
  const points = 200
  const [from, to] = [fromDb, toDb].map((db) => Math.log(db + LOWER_LOSS.floorDb))
  const values = Array.from(
    { length: points },
    (_, i) => Math.exp(from + ((to - from) * (i + 0.5)) / points) - LOWER_LOSS.floorDb,
  )
  const costs = values.map((db) => (db - mean) ** 2 / (2 * variance))
  const leastCost = Math.min(...costs)
  const weights = costs.map((cost) => Math.exp(leastCost - cost))
  const total = weights.reduce((a, b) => a + b)
  const average = (of: (db: number) => number): number =>
    values.reduce((sum, db, i) => sum + of(db) * weights[i], 0) / total
  const quantile = (share: number): number => {
    let below = 0
    return values.find((_, i) => (below += weights[i]) >= share * total) ?? toDb
  }
  const centre = average((db) => db)
  return {
    mean: centre,
    variance: Math.min(
      variance,
      average((db) => (db - centre) ** 2),
    ),
    low: quantile(0.025),
    high: quantile(0.975),
  }
}
