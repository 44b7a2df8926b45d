// The unknowns that all soundings share, and their Gaussian priors.
import { range, sum } from 'd3-array'
import { splineWeights } from '../../numerics/b-spline'
import { clamp } from '../../numerics/grid'
import { Cholesky } from '../../numerics/normal-equations'
import {
  GRID,
  KNOTS,
  LASTING_FOCUSING,
  LOWER_PARTS,
  PATH_FOCUSING,
  RATIO_PRIOR,
  SLOW,
  UNKNOWN_RESPONSE_PRIOR,
  WIDEST_SCALE,
} from './assumptions'
import { DENSITY_ERROR_COUNT } from './density-errors'

/** A weighted sum of unknowns. */
export type Term = readonly (readonly [index: number, weight: number])[]

export const valueOf = (term: Term, values: Float64Array): number => {
  let total = 0
  for (let e = 0; e < term.length; e++) total += term[e][1] * values[term[e][0]]
  return total
}

export function addTerm(total: Float64Array, term: Term, factor: number): void {
  for (let e = 0; e < term.length; e++) total[term[e][0]] += factor * term[e][1]
}

export const scaled = (term: Term, factor: number): Term =>
  factor === 0 ? [] : term.map(([index, weight]) => [index, weight * factor])

/** Unknowns with one prior of mean zero, whose standard deviation the data may widen by `scale`. */
export interface Group {
  readonly first: number
  readonly count: number
  readonly precision: Float64Array
  readonly widestScale: number
  scale: number
}

/** Matérn's 5/2 correlation at this many lengths. */
export function matern(lengths: number): number {
  const r = Math.sqrt(5) * Math.abs(lengths)
  return (1 + r + (r * r) / 3) * Math.exp(-r)
}

const JITTER = 1e-5

/** The inverse of a covariance that depends on how many knots lie between two, and perhaps on which. */
function precisionOf(
  count: number,
  covariance: (steps: number, knots: [number, number]) => number,
): Float64Array {
  const matrix = new Float64Array(count * count)
  for (let i = 0; i < count; i++)
    for (let k = 0; k <= i; k++)
      matrix[i * count + k] = covariance(i - k, [i, k]) * (i === k ? 1 + JITTER : 1)
  return new Cholesky(matrix, count).inverse()
}

function kronecker(outer: Float64Array, inner: Float64Array): Float64Array {
  const [m, n] = [Math.sqrt(outer.length), Math.sqrt(inner.length)]
  return Float64Array.from({ length: (m * n) ** 2 }, (_, at) => {
    const [i, k] = [Math.floor(at / (m * n)), at % (m * n)]
    return outer[Math.floor(i / n) * m + Math.floor(k / n)] * inner[(i % n) * n + (k % n)]
  })
}

/** Linear interpolation among `count` knots. */
function between(position: number, count: number): Term {
  const knot = clamp(Math.floor(position), 0, count - 1)
  const share = clamp(position - knot, 0, 1)
  const below = [knot, 1 - share] as const
  return share === 0 || knot === count - 1 ? [[knot, 1]] : [below, [knot + 1, share]]
}

export interface Reach {
  readonly nodeCount: number
  readonly timesMs: readonly [number, number]
  readonly frequenciesMHz: readonly [number, number]
}

/** The equipment's constant errors, each scaled to a unit prior. */
export const CONSTANTS = [
  'freeLevel',
  'knownLevel',
  'xMode',
  'elevation',
  'firstHopLift',
  'laterHopLift',
  'firstHopStretch',
  'laterHopStretch',
  'ground',
  'bias',
] as const

export class Unknowns {
  readonly groups: Group[] = []
  readonly constants: Group
  /** The response's spline, scaled to a unit prior. */
  readonly response: Group
  readonly lowerParts: readonly Group[]
  readonly densityErrors: readonly Group[]
  readonly drift: Group
  readonly lastingFocusing: readonly Group[]
  private readonly profile: Group
  private readonly change: Group
  private readonly changeKnots: number
  private readonly firstMs: number
  private readonly timeKnots: number
  private readonly firstMHz: number
  private readonly spacingMHz: number

  constructor({ nodeCount, timesMs: [firstMs, lastMs], frequenciesMHz: [lowMHz, highMHz] }: Reach) {
    const spanKm = (nodeCount - 1) * GRID.stepKm
    const { offsetSigma, profile, low, change } = RATIO_PRIOR
    const lowSigma = (knot: number): number =>
      low.sigma *
      clamp(
        (low.toKm - GRID.firstKm - (knot - 1) * KNOTS.profileKm) / (low.toKm - low.fromKm),
        0,
        1,
      )
    this.firstMs = lastMs > firstMs ? Math.floor(firstMs / KNOTS.timeMs) * KNOTS.timeMs : firstMs
    this.timeKnots = Math.ceil((lastMs - this.firstMs) / KNOTS.timeMs) + 1
    this.changeKnots = Math.ceil(spanKm / KNOTS.changeKm) + 1
    this.spacingMHz = Math.max(KNOTS.responseMHz, (highMHz - lowMHz) / KNOTS.mostResponseIntervals)
    this.firstMHz = Math.floor(lowMHz / this.spacingMHz) * this.spacingMHz

    this.constants = this.add(precisionOf(CONSTANTS.length, (steps) => +(steps === 0)))
    this.lastingFocusing = [LASTING_FOCUSING, PATH_FOCUSING, PATH_FOCUSING].map(
      ({ knots, stepKm, lengthKm }) =>
        this.add(precisionOf(knots, (steps) => matern((steps * stepKm) / lengthKm))),
    )
    this.response = this.add(
      precisionOf(Math.floor((highMHz - this.firstMHz) / this.spacingMHz) + 4, (steps) =>
        matern((steps * this.spacingMHz) / UNKNOWN_RESPONSE_PRIOR.bandMHz),
      ),
    )
    this.profile = this.add(
      precisionOf(
        Math.ceil(spanKm / KNOTS.profileKm) + 3,
        (steps, [i, k]) =>
          offsetSigma ** 2 +
          lowSigma(i) * lowSigma(k) * matern((steps * KNOTS.profileKm) / low.lengthKm) +
          sum(profile, (one) => one.sigma ** 2 * matern((steps * KNOTS.profileKm) / one.lengthKm)),
      ),
      WIDEST_SCALE.profile,
    )
    const inTime = precisionOf(this.timeKnots, (steps) =>
      matern((steps * KNOTS.timeMs) / change.lengthMs),
    )
    const inHeight = precisionOf(
      this.changeKnots,
      (steps) => change.sigma ** 2 * matern((steps * KNOTS.changeKm) / change.lengthKm),
    )
    this.change = this.add(kronecker(inTime, inHeight), WIDEST_SCALE.change)
    const slow = precisionOf(this.timeKnots, (steps) => {
      const passing = matern((steps * KNOTS.timeMs) / SLOW.lengthMs)
      return SLOW.lastingShare + (1 - SLOW.lastingShare) * passing
    })
    this.lowerParts = LOWER_PARTS.map(() => this.add(slow, WIDEST_SCALE.lower))
    this.densityErrors = range(DENSITY_ERROR_COUNT).map(() => this.add(slow))
    this.drift = this.add(inTime, this.timeKnots > 1 ? WIDEST_SCALE.drift : 1)
  }

  get size(): number {
    return sum(this.groups, ({ count }) => count)
  }

  private add(precision: Float64Array, widestScale = 1): Group {
    const count = Math.sqrt(precision.length)
    const group = { first: this.size, count, precision, widestScale, scale: 1 }
    this.groups.push(group)
    return group
  }

  /** The value at this time of a group that varies slowly. */
  at({ first }: Group, timeMs: number, stride = 1): Term {
    const knots = between((timeMs - this.firstMs) / KNOTS.timeMs, this.timeKnots)
    return knots.map(([knot, weight]) => [first + stride * knot, weight])
  }

  /** ln(ν/theory). */
  logRatio(node: number, timeMs: number): Term {
    const km = node * GRID.stepKm
    const { first, weights } = splineWeights(km / KNOTS.profileKm, this.profile.count - 3)
    const inHeight = between(km / KNOTS.changeKm, this.changeKnots)
    const changes = this.at(this.change, timeMs, this.changeKnots).flatMap(([index, share]) =>
      inHeight.map(([knot, weight]) => [index + knot, share * weight] as const),
    )
    const lasting = weights.map((weight, j) => [this.profile.first + first + j, weight] as const)
    return [...lasting, ...changes]
  }

  responseKnots(frequencyMHz: number): ReturnType<typeof splineWeights> {
    return splineWeights((frequencyMHz - this.firstMHz) / this.spacingMHz, this.response.count - 3)
  }
}
