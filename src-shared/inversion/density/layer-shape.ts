import { splineValue, splineWeights, type SplineWeights } from '../../numerics/b-spline'
import { linearSpace } from '../../numerics/grid'
import { chapmanDepth, chapmanLog } from '../../physics/chapman'
import {
  BRIDGE_SLABS,
  CAP_SLABS,
  NOMINAL_PEAK_RATIO,
  SLABS_PER_INTERVAL,
  VALLEY_SLABS,
} from './assumptions'

/** Slabs of linearly rising or falling density, from the bottom up. */
export interface Slabs {
  /** Squared plasma frequencies in MHz², at the edges. */
  readonly levels: number[]
  readonly thicknessKm: number[]
  /** The spline coefficients whose weighted sum is in the logarithm of each thickness. */
  readonly splines: (SplineWeights | null)[]
}

export interface ShapeSpan {
  /** The index of the layer's first spline coefficient among the parameters. */
  readonly firstParameter: number
  readonly intervals: number
  /** The spline covers `footLevel` to `topLevel`; slab edges are fixed from `fixedLevel` up. */
  readonly footLevel: number
  readonly fixedLevel: number
  readonly topLevel: number
}

/**
 * The underside of a layer as a Chapman layer whose scale height varies: dz = H dθ, with ln H a
 * spline. Any rising profile has this form, and a constant H continues it in the natural way,
 * both up to the peak and down below the first echo.
 */
export class LayerShape {
  readonly parameterCount: number
  /** The spacing of the spline's knots in θ. */
  readonly knotSpacing: number
  private readonly footDepth: number
  private readonly fixedLevels: number[]
  private readonly fixedSplines: SplineWeights[]
  private depths = { peakLevel: NaN, values: [] as number[] }

  constructor(readonly span: ShapeSpan) {
    const { intervals, footLevel, fixedLevel, topLevel } = span
    const [fixedDepth, topDepth] = [this.nominalDepth(fixedLevel), this.nominalDepth(topLevel)]
    this.parameterCount = intervals + 3
    this.footDepth = this.nominalDepth(footLevel)
    this.knotSpacing = (this.footDepth - topDepth) / intervals
    const count = Math.ceil((SLABS_PER_INTERVAL * (fixedDepth - topDepth)) / this.knotSpacing)
    const depths = linearSpace(fixedDepth, topDepth, Math.max(count, 1) + 1)
    this.fixedLevels = depths.map((d) => topLevel * NOMINAL_PEAK_RATIO * Math.exp(chapmanLog(d)))
    this.fixedSplines = depths.slice(1).map((depth, k) => this.splineAt((depth + depths[k]) / 2))
  }

  private nominalDepth(level: number): number {
    return chapmanDepth(Math.log(level / (this.span.topLevel * NOMINAL_PEAK_RATIO)))
  }

  private splineAt(nominalDepth: number): SplineWeights {
    const { intervals, firstParameter } = this.span
    const position = (this.footDepth - nominalDepth) / this.knotSpacing
    const { first, weights } = splineWeights(position, intervals)
    return { first: first + firstParameter, weights }
  }

  /** The place of a level among the spline's intervals. */
  positionOf(level: number): number {
    return (this.footDepth - this.nominalDepth(level)) / this.knotSpacing
  }

  /** Adds the layer up to its peak, starting from the slabs' top level if they have one. */
  appendTo(slabs: Slabs, parameters: Float64Array, peakLevel: number): void {
    const depthOf = (level: number): number => chapmanDepth(Math.log(level / peakLevel))
    if (this.depths.peakLevel !== peakLevel)
      this.depths = { peakLevel, values: this.fixedLevels.map(depthOf) }
    const depths = this.depths.values
    const push = (level: number, depthStep: number, spline: SplineWeights): void => {
      slabs.levels.push(level)
      slabs.thicknessKm.push(depthStep * Math.exp(splineValue(spline, parameters)))
      slabs.splines.push(spline)
    }
    const pushEvenly = (fromDepth: number, toDepth: number, count: number): void => {
      const step = (fromDepth - toDepth) / count
      const levelAt = (k: number): number => peakLevel * Math.exp(chapmanLog(fromDepth - k * step))
      for (let k = 1; k <= count; k++)
        push(levelAt(k), step, this.splineAt(this.nominalDepth(levelAt(k - 0.5))))
    }
    const footLevel = slabs.levels.at(-1)
    if (footLevel === undefined) slabs.levels.push(this.fixedLevels[0])
    else pushEvenly(depthOf(footLevel), depths[0], BRIDGE_SLABS)
    for (let k = 1; k < depths.length; k++)
      push(this.fixedLevels[k], depths[k - 1] - depths[k], this.fixedSplines[k - 1])
    pushEvenly(depths[depths.length - 1], 0, CAP_SLABS)
  }
}

/** A valley that leaves the peak level, dips by `depth` in ln N, and comes back to it. */
export function appendValley(slabs: Slabs, widthKm: number, depth: number): void {
  const peakLevel = slabs.levels[slabs.levels.length - 1]
  for (let k = 1; k <= VALLEY_SLABS; k++) {
    const s = k / VALLEY_SLABS
    slabs.levels.push(peakLevel * Math.exp(-6.75 * depth * s * s * (1 - s)))
    slabs.thicknessKm.push(widthKm / VALLEY_SLABS)
    slabs.splines.push(null)
  }
}
