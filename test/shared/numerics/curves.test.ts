import { expect, test } from 'vitest'
import { splineValue, splineWeights } from '../../../src-shared/numerics/b-spline'
import { CubicSpline } from '../../../src-shared/numerics/cubic-spline'
import { denseValue, DormandPrince } from '../../../src-shared/numerics/dormand-prince'
import { interpolate, linearSpace } from '../../../src-shared/numerics/grid'
import { findRoot } from '../../../src-shared/numerics/roots'

test('a spline on uneven knots follows a sine, and goes on straight', () => {
  const knots = linearSpace(0, 1, 80).map((t) => Math.PI * t ** 1.3)
  const spline = new CubicSpline(knots, knots.map(Math.sin))
  for (const x of linearSpace(0, Math.PI, 37)) {
    expect(spline.at(x)).toBeCloseTo(Math.sin(x), 6)
    expect(spline.slope).toBeCloseTo(Math.cos(x), 4)
    expect(spline.curvature).toBeCloseTo(-Math.sin(x), 3)
  }
  expect(spline.at(-2)).toBeCloseTo(-2, 4)
  expect(new CubicSpline([1, 3], [5, 9]).at(4)).toBe(11)
})

test('a B-spline reproduces a parabola', () => {
  const coefficients = Float64Array.from({ length: 8 }, (_, i) => (i - 1) ** 2 - 1 / 3)
  for (const x of [0, 0.3, 2, 4.9, 5])
    expect(splineValue(splineWeights(x, 5), coefficients)).toBeCloseTo(x * x, 12)
})

test('linear interpolation holds its ends', () => {
  const at = (x) => interpolate([0, 1, 5], [2, 4, 0], x)
  expect([-1, 0.5, 1, 4, 9].map(at)).toEqual([2, 3, 4, 1, 0])
})

test.each([
  ['a smooth curve', (x) => x * x - 2, Math.SQRT2],
  ['a jump', (x) => (x < 0.7 ? -1 : 3), 0.7],
  ['a steep curve', (x) => Math.exp(10 * x) - 2, Math.LN2 / 10],
  ['a very steep curve', (x) => Math.exp(30 * x) - 2, Math.LN2 / 30],
  ['an end', (x) => x, 0],
])('the root of %s', (_, fn, root) => {
  expect(findRoot(fn, 0, 2, 1e-10)).toBeCloseTo(root, 8)
})

test('a Runge–Kutta step is of fifth order, and its estimate and dense output of fourth', () => {
  const errors = (h) => {
    const stepper = new DormandPrince(1)
    stepper.state[0] = stepper.rate[0] = 1
    stepper.tryStep({ rates: (state, rate) => (rate[0] = state[0]) }, h, 1)
    const dense = []
    stepper.pushDenseOutput(h, 0, dense)
    const denseError = denseValue(dense, 0, 0.3) - Math.exp(0.3 * h)
    return [stepper.next[0] - Math.exp(h), stepper.error(h, 0), denseError]
  }
  const orders = errors(0.1).map((error, i) => Math.round(Math.log2(error / errors(0.05)[i])) - 1)
  expect(orders).toEqual([5, 4, 4])
})
