import { Cholesky } from '../../numerics/normal-equations'
import { GRID, LOWER_LAW_COUNT } from './losses'

/** Matérn 5/2 on an even grid, in the top left corner of a matrix. `length` is in grid steps. */
export function maternCovariance(
  size: number,
  count: number,
  length: number,
  sigma: number,
  offsetSigma: number,
): Float64Array {
  const covariance = new Float64Array(size * size)
  for (let i = 0; i < count; i++)
    for (let k = 0; k <= i; k++) {
      const r = (Math.sqrt(5) * (i - k)) / length
      const correlation = (1 + r + (r * r) / 3) * Math.exp(-r) + (i === k ? 1e-6 : 0)
      covariance[i * size + k] = sigma ** 2 * correlation + offsetSigma ** 2
    }
  return covariance
}

/** A Gaussian prior on logarithms. */
export interface LogPrior {
  readonly centre: Float64Array
  readonly covariance: Cholesky
  readonly precision: Float64Array
  /** How much likelier than the nominal prior it is, before the data. */
  readonly logOdds: number
}

const OFFSET_SIGMA = 0.8
/**
 * How ln ν may wander about the gas-kinetic profile; the first scale is the nominal one. None is
 * narrower than that, so weak data can never shrink an interval.
 */
const SCALES = [
  { lengthKm: 35, sigma: 0.8, logOdds: 0 },
  { lengthKm: 18, sigma: 0.8, logOdds: -1.5 },
  { lengthKm: 70, sigma: 0.8, logOdds: -0.5 },
  { lengthKm: 35, sigma: 1.6, logOdds: -1.5 },
]
export const NOMINAL_SIGMA = Math.hypot(SCALES[0].sigma, OFFSET_SIGMA)

/**
 * The median of each part of the lower loss, in the order of `Loss.lowerLaw`. A given profile is
 * meant to hold all of the plasma, and a deep D region needs the Sun that also makes an E layer.
 */
export const USUAL_LOWER_LOSS_DB = {
  givenDensity: [0.002, 1e-5, 0.002, 0.0005],
  withoutELayer: [0.01, 1e-4, 0.01, 0.005],
  withELayer: [0.3, 0.05, 0.1, 0.05],
}
const LOWER_LOSS_LOG_SIGMA = 2.5

/** The priors on ln(ν/ν_gas-kinetic) at each node and then on each part of the lower loss. */
export function logPriors(nodeCount: number, usualLowerLossDb: readonly number[]): LogPrior[] {
  const size = nodeCount + LOWER_LAW_COUNT
  const centre = new Float64Array(size)
  centre.set(usualLowerLossDb.map(Math.log), nodeCount)
  return SCALES.map(({ lengthKm, sigma, logOdds }) => {
    const matrix = maternCovariance(size, nodeCount, lengthKm / GRID.stepKm, sigma, OFFSET_SIGMA)
    for (let j = nodeCount; j < size; j++) matrix[j * size + j] = LOWER_LOSS_LOG_SIGMA ** 2
    const covariance = new Cholesky(matrix, size)
    return { centre, covariance, precision: covariance.inverse(), logOdds }
  })
}
