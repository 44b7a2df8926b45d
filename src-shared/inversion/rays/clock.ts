import { sum } from 'd3-array'
import type { ClockOffset } from '../../model/check'
import { medianOf, robustSigma, robustWeight } from '../../numerics/robust'

const MOST_INDEPENDENT_SOUNDINGS = 24
const ROUNDS = 8

/** One offset from many soundings' estimates, in any order. Null if there are none. */
export function combinedClockOffset(estimates: readonly ClockOffset[]): ClockOffset | null {
  if (estimates.length === 0) return null
  const sorted = estimates.toSorted((a, b) => a.offsetMs - b.offsetMs || a.sigmaMs - b.sigmaMs)
  let offsetMs = medianOf(sorted.map((estimate) => estimate.offsetMs))
  let varianceMs2 = Infinity
  for (let round = 0; round < ROUNDS; round++) {
    const misfits = sorted.map((estimate) => (estimate.offsetMs - offsetMs) / estimate.sigmaMs)
    // Estimates that scatter more than they claim widen the error; less scatter is luck.
    const excess = Math.max(1, robustSigma(misfits))
    const weights = sorted.map(
      ({ sigmaMs }, i) => robustWeight(misfits[i] / excess) / (excess * sigmaMs) ** 2,
    )
    varianceMs2 = 1 / sum(weights)
    offsetMs = varianceMs2 * sum(sorted, (estimate, i) => weights[i] * estimate.offsetMs)
  }
  const repeats = Math.max(1, sorted.length / MOST_INDEPENDENT_SOUNDINGS)
  return { offsetMs, sigmaMs: Math.sqrt(varianceMs2 * repeats) }
}
