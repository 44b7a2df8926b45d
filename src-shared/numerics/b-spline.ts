import { clamp } from './grid'

export interface SplineWeights {
  /** The index of the first of four coefficients. */
  readonly first: number
  readonly weights: readonly [number, number, number, number]
}

/** The uniform cubic B-spline at `position`, in intervals. It has `intervals + 3` coefficients. */
export function splineWeights(position: number, intervals: number): SplineWeights {
  const inside = clamp(position, 0, intervals)
  const first = Math.min(Math.floor(inside), intervals - 1)
  const t = inside - first
  const s = 1 - t
  const inner = (u: number): number => 2 / 3 - u * u * (1 - u / 2)
  return { first, weights: [(s * s * s) / 6, inner(t), inner(s), (t * t * t) / 6] }
}

export const splineValue = ({ first, weights }: SplineWeights, c: Float64Array): number =>
  weights[0] * c[first] +
  weights[1] * c[first + 1] +
  weights[2] * c[first + 2] +
  weights[3] * c[first + 3]
