import { sum } from 'd3-array'
import { clamp } from '../../numerics/grid'
import type { Cholesky, NormalEquations } from '../../numerics/normal-equations'
import { DRIFT, E_DRIFT, E_SCALE_SIGMA, NEIGHBOURS, ROUGHNESS, SCALE_SIGMA } from './assumptions'
import type { LayerShape } from './layer-shape'

const CURVATURE = [1, -2, 1]
const SLOPE = [-1, 1]

/**
 * The prior on one layer's ln H. Its roughness is learnt place by place from the evidence
 * (MacKay's update), so that a ledge stays sharp while the rest of the layer stays smooth.
 */
export class Smoothness {
  private variances: number[]
  private readonly first: number
  private readonly cube: number
  private readonly firstSeen: number

  constructor(
    private readonly shape: LayerShape,
    firstEchoLevel: number | null,
    private readonly typicalLogScale: number,
    private readonly isELayer: boolean,
  ) {
    this.first = shape.span.firstParameter
    this.cube = shape.knotSpacing ** 3
    this.firstSeen = firstEchoLevel === null ? Infinity : shape.positionOf(firstEchoLevel)
    this.variances = Array<number>(shape.parameterCount - 2).fill(ROUGHNESS.initial * this.cube)
  }

  /** Calls `visit` for each term: stencil·parameters = value, with that variance. */
  private forEachTerm(
    visit: (first: number, stencil: number[], value: number, variance: number) => void,
  ): void {
    const { parameterCount, knotSpacing } = this.shape
    const drift = this.isELayer ? E_DRIFT : DRIFT
    this.variances.forEach((variance, j) => visit(this.first + j, CURVATURE, 0, variance))
    for (let j = 0; j < parameterCount - 1; j++) {
      const isSeen = j > this.firstSeen
      const local = this.variances[Math.min(j, parameterCount - 3)]
      const variance = isSeen ? drift.seen * knotSpacing + 4 * local : drift.unseen * knotSpacing
      visit(this.first + j, SLOPE, 0, variance)
    }
    // The E layer is as thick as the neutral gas makes it, at every height.
    if (this.isELayer)
      for (let j = 0; j < parameterCount; j++)
        visit(this.first + j, [1], this.typicalLogScale, E_SCALE_SIGMA ** 2 / knotSpacing)
    else visit(this.first + parameterCount - 2, [1], this.typicalLogScale, SCALE_SIGMA ** 2)
  }

  cost(parameters: Float64Array): number {
    let cost = 0
    this.forEachTerm((first, stencil, value, variance) => {
      cost += (applyStencil(stencil, parameters, first) - value) ** 2 / variance
    })
    return cost
  }

  /** Adds the prior's terms to the equations for a step from `parameters`. */
  addTo(equations: NormalEquations, parameters: Float64Array): void {
    this.forEachTerm((first, stencil, value, variance) =>
      equations.addStencil(
        first,
        stencil,
        value - applyStencil(stencil, parameters, first),
        1 / variance,
      ),
    )
  }

  learn(parameters: Float64Array, posterior: Cholesky): void {
    const squares = this.variances.map(
      (_, j) => applyStencil(CURVATURE, parameters, this.first + j) ** 2,
    )
    const determined = this.variances.map((variance, j) => {
      const row = new Float64Array(parameters.length)
      row.set(CURVATURE, this.first + j)
      return Math.max(0, 1 - posterior.variance(row) / variance)
    })
    this.variances = this.variances.map((variance, j) => {
      const near = (values: number[]): number =>
        sum(values, (value, k) => value * Math.exp(-Math.abs(k - j) / (NEIGHBOURS / 2)))
      const learnt = (near(squares) + 0.02 * variance) / (near(determined) + 0.02)
      const least = j < this.firstSeen ? ROUGHNESS.initial / 3 : ROUGHNESS.least
      return clamp(
        learnt,
        least * this.cube,
        Math.min((this.isELayer ? ROUGHNESS.mostInE : ROUGHNESS.most) * this.cube, 1),
      )
    })
  }
}

function applyStencil(stencil: readonly number[], values: Float64Array, first: number): number {
  let total = 0
  for (let i = 0; i < stencil.length; i++) total += stencil[i] * values[first + i]
  return total
}
