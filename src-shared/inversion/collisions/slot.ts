// The soundings of one slot of time, as Gaussian equations for the slot's quantities.
import { max, mean, range, sum } from 'd3-array'
import { Cholesky, dot, gramMatrix } from '../../numerics/normal-equations'
import { CHECK_LIMITS, FIRST_FLARE_FACTOR, STUDENT_DEGREES } from './assumptions'
import { addRow, binned, datumOf, modelledDb, type Bin, type Datum } from './bins'
import { meanByHeight } from './grid'
import {
  DRIFT,
  quantityTerms,
  SCATTER,
  SCATTER_KINDS,
  type Scatter,
  type Setting,
} from './likelihood'
import type { Observation } from './losses'
import { workingResidual, type Noise, type Residual } from './noise'
import { quantitiesOf, type Quadratic } from './quadratic'
import { valueOf, type Term, type Unknowns } from './unknowns'

/** For one kind of scatter: the sum of its squares over its variance, and how many it should have. */
export type Tally = Record<keyof Scatter, { squares: number; count: number }>

export class Slot {
  readonly data: readonly Datum[]
  readonly terms: readonly Term[]
  readonly firstRatio: number
  readonly usualLowerLossDb: number
  /** Each sounding's loss beyond that of the others. */
  readonly offsetsDb: Float64Array
  /** The slot's own parts of two kinds of scatter, and their variances. */
  own = { gainDb: 0, flickerDb: 0, flickerVariance: 0 }
  /** Its levels wander so far beyond the usual scatter that it stays out of the fit. */
  isWild = false
  /** How many of its echoes the slow scatter and the offsets have used up. */
  usedCount = 0

  private readonly bins: readonly Bin[]
  private readonly correlations: readonly Float32Array[]
  private readonly scatterDb: Float64Array
  private readonly variances: Float64Array
  /** On the flicker's variance. It starts high, or the smooth terms would settle into a flare first. */
  private flareFactor = FIRST_FLARE_FACTOR
  private covariance: Cholesky | null = null
  private weighed = { columns: [] as Float64Array[], excess: new Float64Array() }

  constructor(
    readonly observations: readonly Observation[],
    readonly timeMs: number,
    unknowns: Unknowns,
    setting: Setting,
    binMHz: number,
    private readonly leastWeight: number,
  ) {
    this.data = observations.flatMap(({ losses }, sounding) =>
      losses.map((loss) => datumOf(loss, sounding, unknowns, setting)),
    )
    this.usualLowerLossDb = mean(observations, (one) => one.usualLowerLossDb) ?? 0
    ;({ terms: this.terms, firstRatio: this.firstRatio } = quantityTerms(unknowns, {
      timeMs,
      nodeCount: max(observations, ({ logTheories }) => logTheories.length) ?? 0,
      usualLowerLossDb: this.usualLowerLossDb,
      densityErrors: unknowns.densityErrors.map((_, j) =>
        meanByHeight(observations.map(({ densityErrors }) => densityErrors[j])),
      ),
    }))
    const bins = (this.bins = binned(this.data, binMHz, this.usualLowerLossDb))
    this.correlations = SCATTER_KINDS.map((kind) => {
      const lower = new Float32Array((bins.length * (bins.length + 1)) / 2)
      for (let i = 0, at = 0; i < bins.length; i++)
        for (let k = 0; k <= i; k++) lower[at++] = SCATTER[kind](bins[i], bins[k])
      return lower
    })
    this.offsetsDb = new Float64Array(observations.length)
    this.scatterDb = new Float64Array(bins.length)
    this.variances = new Float64Array(bins.length)
  }

  /** The drift and the slot's own gain, together. */
  gainDb(values: Float64Array): number {
    return -this.data[0].termsDb[DRIFT] * valueOf(this.terms[DRIFT], values) - this.own.gainDb
  }

  quantities(values: Float64Array): Float64Array {
    return quantitiesOf(this, values)
  }

  /** Sets each echo's modelled loss. `biasDb` is what fading takes from the mean level. */
  model(quantities: Float64Array, biasDb: number): void {
    for (const datum of this.data)
      datum.modelledDb = biasDb + modelledDb(datum, quantities, this.firstRatio)
  }

  private residualOf(datum: Datum, bin: number): Residual & { datum: Datum } {
    const meanDb = datum.modelledDb + this.scatterDb[bin] + this.offsetsDb[datum.sounding]
    const { echo, doubtDb } = datum.loss
    return { db: meanDb - echo.lossDb, marginDb: datum.thresholdDb - meanDb, doubtDb, datum }
  }

  /** What is left for fading to explain. */
  residuals(): (Residual & { datum: Datum })[] {
    return this.bins.flatMap(({ data }, bin) => data.map((datum) => this.residualOf(datum, bin)))
  }

  /** Before the first fit nothing is known to be an outlier, or weak. */
  private weigh(noise: Noise, isFirst: boolean): void {
    this.bins.forEach(({ data }, bin) => {
      for (const datum of data) {
        const residual = this.residualOf(datum, bin)
        const { db, weight } = isFirst
          ? { db: residual.db, weight: 1 / (noise.sigmaDb ** 2 + residual.doubtDb ** 2) }
          : workingResidual(noise, residual, this.leastWeight)
        datum.excessDb = this.scatterDb[bin] - db
        datum.weight = weight
      }
      this.variances[bin] = 1 / sum(data, ({ weight }) => weight)
    })
    if (this.observations.length > 1) this.levelSoundings()
  }

  /** Echoes of one bin show how the gains of their soundings differ. */
  private levelSoundings(): void {
    const [pulls, weights] = [0, 1].map(() => new Float64Array(this.observations.length))
    const meansDb = this.binMeans(({ excessDb }) => excessDb)
    this.bins.forEach(({ data }, bin) => {
      for (const { sounding, weight, excessDb } of data) {
        pulls[sounding] += weight * (excessDb - meansDb[bin])
        weights[sounding] += weight
      }
    })
    pulls.forEach((pull, sounding) => (this.offsetsDb[sounding] += pull / weights[sounding]))
    for (const datum of this.data) datum.excessDb -= pulls[datum.sounding] / weights[datum.sounding]
  }

  private binMeans(of: (datum: Datum) => number): Float64Array<ArrayBuffer> {
    return Float64Array.from(this.bins, ({ data }, bin) => {
      let total = 0
      for (const datum of data) total += datum.weight * of(datum)
      return total * this.variances[bin]
    })
  }

  private scatterVariances(scatter: Scatter): number[] {
    const shares: Partial<Scatter> = {
      gain: 1 / this.observations.length,
      flicker: this.flareFactor,
    }
    return SCATTER_KINDS.map((kind) => scatter[kind] ** 2 * (shares[kind] ?? 1))
  }

  /** The likelihood about the quantities last modelled. */
  linearise(centre: Float64Array, noise: Noise, scatter: Scatter, isFirst: boolean): Quadratic {
    const { bins, terms, firstRatio } = this
    const [count, size] = [bins.length, terms.length]
    this.weigh(noise, isFirst)
    const matrix = new Float64Array(count * count)
    this.scatterVariances(scatter).forEach((variance, kind) => {
      const lower = this.correlations[kind]
      for (let i = 0, at = 0; i < count && variance > 0; i++)
        for (let k = 0; k <= i; k++) matrix[i * count + k] += variance * lower[at++]
    })
    this.variances.forEach((variance, i) => (matrix[i * (count + 1)] += variance))
    const covariance = (this.covariance = new Cholesky(matrix, count))

    const cells = new Float64Array(size * count)
    bins.forEach(({ data }, bin) => {
      for (const datum of data)
        addRow(cells.subarray(bin), count, datum, firstRatio, datum.weight * this.variances[bin])
    })
    const columns = range(size).map((j) => cells.subarray(j * count, (j + 1) * count))
    const firsts = columns.map((column) => covariance.whitenInPlace(column))
    const excess = this.binMeans(({ excessDb }) => excessDb)
    covariance.whitenInPlace(excess)
    this.weighed = { columns, excess }
    const pull = Float64Array.from(columns, (column) => dot(column, excess))
    return {
      terms,
      firstRatio,
      centre,
      pull,
      information: gramMatrix(cells, count, firsts),
    }
  }

  /** Finds the slow scatter that goes with a change of the quantities, and says what it shows. */
  settle(change: Float64Array, scatter: Scatter): Tally {
    const { bins, covariance, weighed } = this
    if (!covariance) throw new Error('A slot is settled before it is linearised')
    const left = weighed.excess
    weighed.columns.forEach((column, j) => {
      for (let i = 0; i < left.length; i++) left[i] -= column[i] * change[j]
    })
    this.isWild =
      dot(left, left) >
      CHECK_LIMITS.worstChiSquare * Math.max(bins.length, CHECK_LIMITS.fewestEchoes)
    const leftDb = covariance.colour(left)
    const pulls = covariance.solve(leftDb)
    const precision = covariance.inverse()
    this.usedCount = this.observations.length - 1
    this.variances.forEach((variance, i) => {
      this.scatterDb[i] = leftDb[i] - variance * pulls[i]
      this.usedCount += 1 - variance * precision[i * (bins.length + 1)]
    })

    const variances = this.scatterVariances(scatter)
    const tallies = this.correlations.map((lower, kind) => {
      let [squares, count] = [0, 0]
      for (let i = 0, at = 0; i < bins.length && variances[kind] > 0; i++)
        for (let k = 0; k <= i; k++) {
          const covaries = (k < i ? 2 : 1) * lower[at++]
          squares += covaries * pulls[i] * pulls[k]
          count += covaries * precision[i * bins.length + k]
        }
      return { squares: variances[kind] * squares, count: variances[kind] * count }
    })
    const tally = Object.fromEntries(SCATTER_KINDS.map((kind, j) => [kind, tallies[j]])) as Tally
    const [gain, flicker] = (['gain', 'flicker'] as const).map(
      (kind) => variances[SCATTER_KINDS.indexOf(kind)],
    )
    const { usualLowerLossDb: usualDb } = this
    this.own = {
      gainDb: gain * sum(pulls),
      flickerDb: flicker * usualDb * sum(bins, (bin, i) => bin.usualLowerDb * pulls[i]),
      flickerVariance: flicker * usualDb ** 2 * Math.max(0, 1 - tally.flicker.count),
    }
    const degrees = STUDENT_DEGREES.flicker
    this.flareFactor = Math.max(
      1,
      (degrees + this.flareFactor * tally.flicker.squares) / (degrees + tally.flicker.count),
    )
    return tally
  }

  /** For a loss that the model lacks: its pull, its information, and its coupling to the quantities. */
  probe(lossDb: (datum: Datum) => number): {
    pull: number
    information: number
    coupling: Float64Array
  } {
    const { columns, excess } = this.weighed
    const column = this.binMeans(lossDb)
    this.covariance?.whitenInPlace(column)
    return {
      pull: dot(column, excess),
      information: dot(column, column),
      coupling: Float64Array.from(columns, (other) => dot(other, column)),
    }
  }
}
