// The law of one echo's level about its mean: Nakagami fading, outliers, and the receiver's threshold.
import { range, sum } from 'd3-array'
import { clamp } from '../../numerics/grid'
import { FADING, FADING_SHAPES, THRESHOLD } from './assumptions'

/** Tables cover this many standard deviations either way, in these steps. */
const REACH = 12
const STEP = 0.05
const POINTS = range(-REACH, REACH + STEP / 2, STEP)
const OUTLIER_WIDTH = 3

function lookUp(table: readonly number[], x: number): number {
  const position = clamp((x + REACH) / STEP, 0, table.length - 1.000001)
  const at = position | 0
  return table[at] + (position - at) * (table[at + 1] - table[at])
}

const outlierDensity = (x: number): number =>
  FADING.outlierShare / (Math.PI * OUTLIER_WIDTH * (1 + (x / OUTLIER_WIDTH) ** 2))

/** The density of the logarithm of a gamma-distributed power, scaled to mean 0 and variance 1. */
function coreDensities(shape: number): number[] {
  const unscaled = (t: number): number =>
    Math.exp(shape === Infinity ? (-t * t) / 2 : shape * (t - Math.expm1(t)))
  const moment = (order: number): number => sum(POINTS, (t) => t ** order * unscaled(t)) * STEP
  const mean = moment(1) / moment(0)
  const sigma = Math.sqrt(moment(2) / moment(0) - mean ** 2)
  return POINTS.map((x) => (sigma * unscaled(mean + sigma * x)) / moment(0))
}

/** All arguments are in standard deviations above the mean level: `x` the echo's, `bound` the threshold. */
export class FadingLaw {
  private readonly logDensities: number[]
  private readonly scores: number[]
  private readonly logSeen: number[] = []
  private readonly meanScores: number[] = []
  private readonly informations: number[] = []

  constructor(readonly shape: number) {
    const core = coreDensities(shape).map((density) => (1 - FADING.outlierShare) * density)
    const logs = core.map((density, i) => Math.log(density + outlierDensity(POINTS[i])))
    this.logDensities = logs
    this.scores = logs.map((log, i) => ((logs[i - 1] ?? log) - (logs[i + 1] ?? log)) / (2 * STEP))
    const densities = logs.map(Math.exp)
    const detected = range(-POINTS.length, POINTS.length).map(
      (steps) => 1 / (1 + Math.exp((-1.7 * steps * STEP) / THRESHOLD.widthSigmas)),
    )
    for (let bound = 0; bound < POINTS.length; bound++) {
      let [seen, first, second] = [0, 0, 0]
      for (let i = 0; i < POINTS.length; i++) {
        const mass = STEP * densities[i] * detected[POINTS.length + i - bound]
        seen += mass
        first += mass * this.scores[i]
        second += mass * this.scores[i] ** 2
      }
      this.logSeen.push(Math.log(seen))
      this.meanScores.push(first / seen)
      this.informations.push(second / seen - (first / seen) ** 2)
    }
  }

  logLikelihood(x: number, bound: number): number {
    const log = Math.abs(x) < REACH ? lookUp(this.logDensities, x) : Math.log(outlierDensity(x))
    return log - lookUp(this.logSeen, bound)
  }

  /** The derivative of the log-likelihood by the mean level. */
  score(x: number, bound: number): number {
    const own = Math.abs(x) < REACH - 1 ? lookUp(this.scores, x) : 2 / x
    return own - lookUp(this.meanScores, bound)
  }

  /** Fisher's, about the mean level. */
  information(bound: number): number {
    return lookUp(this.informations, bound)
  }
}

let laws: FadingLaw[] | undefined
export const fadingLaws = (): FadingLaw[] =>
  (laws ??= FADING_SHAPES.map((shape) => new FadingLaw(shape)))
