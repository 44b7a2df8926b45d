import { intervalOf } from './grid'

/** A natural cubic spline that goes on as a straight line beyond its ends. */
export class CubicSpline {
  /** Set by `at`, so that the ray equations get three results without an allocation. */
  slope = 0.5
  curvature = 0.5

  private readonly knots: Float64Array
  private readonly values: Float64Array
  private readonly curvatures: Float64Array
  private readonly intervalsPerUnit: number

  constructor(knots: ArrayLike<number>, values: ArrayLike<number>) {
    this.knots = Float64Array.from(knots)
    this.values = Float64Array.from(values)
    this.curvatures = naturalCurvatures(this.knots, this.values)
    this.intervalsPerUnit = (knots.length - 1) / (knots[knots.length - 1] - knots[0])
  }

  at(x: number): number {
    const { knots, values, curvatures } = this
    const last = knots.length - 1
    const inside = x < knots[0] ? knots[0] : x > knots[last] ? knots[last] : x
    // Most tables are evenly spaced, and then the first guess is right.
    let i = Math.min(last - 1, ((inside - knots[0]) * this.intervalsPerUnit) | 0)
    if (inside < knots[i] || inside > knots[i + 1]) i = intervalOf(knots, inside)

    const width = knots[i + 1] - knots[i]
    const perWidth = 1 / width
    const offset = inside - knots[i]
    const jerk = (curvatures[i + 1] - curvatures[i]) * perWidth
    const startSlope =
      (values[i + 1] - values[i]) * perWidth - (width * (2 * curvatures[i] + curvatures[i + 1])) / 6
    this.curvature = curvatures[i] + jerk * offset
    this.slope = startSlope + offset * (curvatures[i] + 0.5 * jerk * offset)
    const rise = offset * (startSlope + offset * (0.5 * curvatures[i] + (jerk * offset) / 6))
    return values[i] + rise + this.slope * (x - inside)
  }
}

function naturalCurvatures(knots: Float64Array, values: Float64Array): Float64Array {
  const curvatures = new Float64Array(knots.length)
  const upper = new Float64Array(knots.length)
  for (let i = 1; i < knots.length - 1; i++) {
    const before = knots[i] - knots[i - 1]
    const after = knots[i + 1] - knots[i]
    const bend = (values[i + 1] - values[i]) / after - (values[i] - values[i - 1]) / before
    const pivot = 2 * (before + after) - before * upper[i - 1]
    upper[i] = after / pivot
    curvatures[i] = (6 * bend - before * curvatures[i - 1]) / pivot
  }
  for (let i = knots.length - 2; i > 0; i--) curvatures[i] -= upper[i] * curvatures[i + 1]
  return curvatures
}
