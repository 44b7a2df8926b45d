// What a fit says of ν, of the lower loss and of the response, with their errors.
import { mean, range, sum } from 'd3-array'
import type { DayFindings, SolvedSlot } from '../../model/day-solution'
import type { Estimate } from '../../model/result'
import { momentsAbove } from '../../numerics/truncated-normal'
import { Z_95 } from '../../numerics/robust'
import {
  CAUTION_SIGMAS,
  GRID_SIGMA,
  PRIOR_SIGMA,
  QUIET_FOCUSING,
  RESOLVED_SIGMA,
  WAVES,
} from './assumptions'
import { curvatureOf } from './descent'
import type { Fit } from './fit'
import { gridHeightKm, meanByHeight, nodesSpanning } from './grid'
import { FIRST_LOWER, DRIFT, responseRow } from './likelihood'
import { quantitiesOf, slopesOf } from './quadratic'
import type { Slot } from './slot'
import { scaled, valueOf, type Term } from './unknowns'

export type SlotEstimate = Omit<SolvedSlot, 'checks' | 'limits'>

export class Estimates {
  private covariance: Float64Array
  /** How the unknowns would move with one standard deviation of an assumed decibel scale. */
  private readonly scaleShift: Float64Array | null = null

  constructor(private readonly fit: Fit) {
    const { setting } = fit
    this.covariance = fit.curvature.inverse()
    if (!fit.isWavyDay) this.covariance = this.cautiousCovariance()
    if (setting.levelScaleSigma > 0) {
      const { shift } = fit.probe(
        ({ loss: { echo }, modelledDb }) => echo.amplitudeDb + echo.lossDb - modelledDb,
      )
      this.scaleShift = shift.map((value) => value * setting.levelScaleSigma)
    }
  }

  /** A lucky excess of loss raises ν, and with it the curvature. So that is taken at a lower ν. */
  private cautiousCovariance(): Float64Array {
    const { unknowns, quadratics, values } = this.fit
    const slopes = quadratics.map((quadratic) =>
      slopesOf(quadratic, quantitiesOf(quadratic, values)).map((slope, j) => {
        if (j < quadratic.firstRatio) return slope
        const sigma = Math.min(this.sigmaOf(quadratic.terms[j]), PRIOR_SIGMA)
        return slope * Math.exp(-CAUTION_SIGMAS * sigma)
      }),
    )
    return curvatureOf(unknowns, quadratics, slopes).inverse()
  }

  covarianceOf(a: Term, b: Term): number {
    const { covariance, scaleShift } = this
    const size = this.fit.values.length
    let total = scaleShift ? valueOf(a, scaleShift) * valueOf(b, scaleShift) : 0
    for (const [i, weight] of a) total += weight * valueOf(b, covariance.subarray(i * size))
    return total
  }

  sigmaOf(term: Term): number {
    return Math.sqrt(Math.max(0, this.covarianceOf(term, term)))
  }

  /** At the heights that span the slot's echoes. */
  ofSlot(slot: Slot): SlotEstimate {
    const { unknowns, values, isWavyDay, scatter } = this.fit
    const soundedKm = slot.observations.flatMap((one) => one.soundedKm)
    const nodes = nodesSpanning(soundedKm)
    const terms = nodes.map((node) => unknowns.logRatio(node, slot.timeMs))
    const logTheories = meanByHeight(slot.observations.map((one) => one.logTheories))
    const byDensity = meanByHeight(slot.observations.map((one) => one.ownLogSigmas))
    const excessDb = isWavyDay ? Math.max(0, scatter.focusing - QUIET_FOCUSING.db) : 0
    const outlasting = QUIET_FOCUSING.logSigmaPerDb * excessDb
    const byWaves = isWavyDay ? WAVES.leastLogSigma : 0
    const leastSigma = this.fit.separatesResponse ? byWaves : PRIOR_SIGMA
    return {
      firstHeightKm: gridHeightKm(nodes[0]),
      logRatios: terms.map((term) => valueOf(term, values)),
      logSigmas: terms.map((term, i) =>
        Math.max(
          Math.hypot(this.sigmaOf(term), byDensity[nodes[i]], GRID_SIGMA, outlasting),
          leastSigma,
        ),
      ),
      logTheories: nodes.map((node) => logTheories[node]),
      lowerLossDb: this.lowerLossOf(slot),
    }
  }

  /** All loss below the first echo: its own parts, and what the profile's start absorbs. */
  private lowerLossOf(slot: Slot): Estimate {
    const { terms, firstRatio, observations, own } = slot
    const quantities = slot.quantities(this.fit.values)
    const startDb = range(terms.length - firstRatio).map(
      (node) =>
        quantities[firstRatio + node] *
        (mean(observations, (one) => one.lowerKernelDb[node] ?? 0) ?? 0),
    )
    const term = [
      ...terms.slice(FIRST_LOWER, DRIFT).flat(),
      ...startDb.flatMap((db, node) => scaled(terms[firstRatio + node], db)),
    ]
    const db = sum(quantities.subarray(FIRST_LOWER, DRIFT)) + sum(startDb) + own.flickerDb
    const sigmaDb = Math.sqrt(this.sigmaOf(term) ** 2 + own.flickerVariance) || 1e-6
    // A loss is not negative.
    const lift = momentsAbove(Math.min(-db / sigmaDb, 2))
    const value = Math.max(db, -2 * sigmaDb) + sigmaDb * lift.mean
    const halfDb = Z_95 * sigmaDb * Math.sqrt(lift.variance)
    return {
      value,
      low: Math.max(0, value - halfDb),
      high: value + halfDb,
      resolved: this.fit.separatesResponse && sigmaDb <= RESOLVED_SIGMA * db,
    }
  }

  response(frequenciesMHz: readonly number[]): NonNullable<DayFindings['response']> {
    const terms = this.responseTerms(frequenciesMHz)
    return {
      frequenciesMHz,
      responseDb: terms.map(({ db, term }) => db + valueOf(term, this.fit.values)),
      sigmaDb: terms.map(({ term }) => this.sigmaOf(term)),
    }
  }

  /** The response is `db` plus the term, at the usual elevation of the first hop. */
  responseTerms(frequenciesMHz: readonly number[]): { db: number; term: Term }[] {
    const { unknowns, setting, data } = this.fit
    const elevationDeg =
      mean(data, ({ loss: { echo } }) => (echo.hop === 1 ? echo.elevationDeg : undefined)) ?? 90
    return frequenciesMHz.map((frequencyMHz) => {
      const row = responseRow(unknowns, setting.response, frequencyMHz, elevationDeg)
      const first = unknowns.response.first + row.firstKnot
      const term = [
        ...row.termsDb.map((db, j) => [unknowns.constants.first + j, -db] as const),
        ...row.knotsDb.map((db, j) => [first + j, -db] as const),
      ]
      return { db: -row.fixedDb, term }
    })
  }
}
