// The response, as one day hands it to the next.
import { range, rollups } from 'd3-array'
import type { LearntResponse } from '../../model/day-solution'
import { Cholesky, multiply } from '../../numerics/normal-equations'
import { CARRY, CHECK_LIMITS, KNOTS } from './assumptions'
import type { Estimates } from './estimates'
import type { Fit } from './fit'
import type { Quadratic } from './quadratic'
import { valueOf } from './unknowns'

/** The frequencies at which a fit has seen enough echoes to speak of the response. */
export function soundedMHz({ data }: Fit, stepMHz = KNOTS.responseMHz): number[] {
  return rollups(
    data,
    ({ length }) => length,
    ({ loss }) => Math.round(loss.echo.frequencyMHz / stepMHz),
  )
    .filter(([, count]) => count >= CHECK_LIMITS.fewestEchoes)
    .map(([step]) => step * stepMHz)
    .filter((frequencyMHz) => frequencyMHz > 0)
    .sort((a, b) => a - b)
}

/** Only where no calibration states it. */
export function learntResponse(fit: Fit, estimates: Estimates): LearntResponse | null {
  const { setting, values } = fit
  const frequenciesMHz = soundedMHz(fit, 2 * KNOTS.responseMHz).filter(
    (f) => !setting.response(f, 90),
  )
  if (setting.hasRelativeLevels || frequenciesMHz.length < 2) return null
  const terms = estimates.responseTerms(frequenciesMHz).map(({ term }) => term)
  return {
    frequenciesMHz,
    responseDb: terms.map((term) => valueOf(term, values)),
    covariance: terms.flatMap((a) => terms.map((b) => estimates.covarianceOf(a, b))),
  }
}

/** An earlier day's response as evidence for this one. Null if the two cannot be of one equipment. */
export function carried(earlier: LearntResponse, fit: Fit, estimates: Estimates): Quadratic | null {
  const own = new Set(soundedMHz(fit, 2 * KNOTS.responseMHz))
  const kept = [...earlier.frequenciesMHz.keys()].filter((i) => own.has(earlier.frequenciesMHz[i]))
  const count = kept.length
  const terms = estimates
    .responseTerms(kept.map((i) => earlier.frequenciesMHz[i]))
    .map(({ term }) => term)
  const pairs = range(count * count).map((at) => [Math.floor(at / count), at % count])
  const covariance = Float64Array.from(pairs, ([i, k]) => {
    const stated = earlier.covariance[kept[i] * earlier.frequenciesMHz.length + kept[k]]
    const rippleDb = i === k ? CARRY.rippleSigmaDb : 0
    return CARRY.varianceFactor * stated + CARRY.levelSigmaDb ** 2 + rippleDb ** 2
  })
  const centre = Float64Array.from(terms, (term) => valueOf(term, fit.values))
  const gapsDb = centre.map((db, i) => earlier.responseDb[kept[i]] - db)
  const ofGaps = covariance.map(
    (value, at) => value + estimates.covarianceOf(terms[pairs[at][0]], terms[pairs[at][1]]),
  )
  if (new Cholesky(ofGaps, count).variance(gapsDb) > CARRY.worstChiSquare * count) return null
  const information = new Cholesky(covariance, count).inverse()
  return { terms, firstRatio: count, centre, information, pull: multiply(information, gapsDb) }
}
