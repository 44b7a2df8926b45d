import { median } from 'd3-array'

export const Z_95 = 1.959964

export const medianOf = (values: ArrayLike<number> & Iterable<number>): number =>
  median(values) ?? NaN

/** The standard deviation of zero-mean Gaussian values, unmoved by outliers among them. */
export function robustSigma(values: readonly number[]): number {
  const rough = medianOf(values.map(Math.abs)) / 0.6745
  const kept = values.filter((value) => Math.abs(value) <= 3.5 * rough)
  return Math.sqrt(kept.reduce((sum, value) => sum + value * value, 0) / kept.length)
}

const FULL_WEIGHT_SIGMAS = 2.5

/** Full weight near the model; far from it, a residual's pull falls as its inverse. */
export const robustWeight = (sigmas: number): number =>
  Math.min(1, (FULL_WEIGHT_SIGMAS / sigmas) ** 2)

/** Twice the negative log-likelihood that goes with `robustWeight`. */
export function robustCost(sigmas: number): number {
  const ratio = (sigmas / FULL_WEIGHT_SIGMAS) ** 2
  return FULL_WEIGHT_SIGMAS ** 2 * (ratio <= 1 ? ratio : 1 + Math.log(ratio))
}
