import { deviation, mean, range, sum } from 'd3-array'
import { inverse, Matrix, solve } from 'ml-matrix'
import { expect, test } from 'vitest'
import { NormalEquations } from '../../../src-shared/numerics/normal-equations'
import { seededRandom } from '../../../src-shared/numerics/random'
import { robustCost, robustSigma, robustWeight } from '../../../src-shared/numerics/robust'
import { momentsAbove } from '../../../src-shared/numerics/truncated-normal'

const expectClose = (found, expected) => {
  expect(found).toHaveLength(expected.length)
  expected.forEach((value, i) => expect(found[i]).toBeCloseTo(value, 7))
}

test('least squares agree with a matrix library', () => {
  const { normal } = seededRandom(3)
  const rows = Array.from({ length: 20 }, (_, i) =>
    Array.from({ length: 6 }, (_, k) => ((i + k) % 3 ? normal() : 0)),
  )
  const values = rows.map(() => normal())
  const equations = new NormalEquations(6)
  rows.forEach((row, i) => equations.add(Float64Array.from(row), values[i], 1))
  equations.addStencil(2, [1, -2, 1], 0.5, 4)
  equations.addStencil(5, [1], 0, 9)
  const design = new Matrix([...rows, [0, 0, 2, -4, 2, 0], [0, 0, 0, 0, 0, 3]])
  const best = solve(design, Matrix.columnVector([...values, 1, 0])).to1DArray()
  const precision = design.transpose().mmul(design)

  const factor = equations.factor()
  expectClose(factor.solve(equations.rightSide), best)
  expectClose(factor.inverse(), inverse(precision).to1DArray())
  expect(factor.variance([0, 0, 1, 0, 0, 0])).toBeCloseTo(inverse(precision).get(2, 2), 10)
  expectClose(factor.whiten(factor.colour(Float64Array.from(best))), best)
})

test('a seed repeats, and neighbouring seeds are unrelated', () => {
  expect(seededRandom(4, 2).normal()).toBe(seededRandom(4, 2).normal())
  const firsts = Array.from({ length: 4000 }, (_, seed) => seededRandom(7, seed).normal())
  expect(mean(firsts)).toBeCloseTo(0, 1)
  expect(deviation(firsts)).toBeCloseTo(1, 1)
  expect(mean(firsts.slice(1), (value, i) => value * firsts[i])).toBeCloseTo(0, 1)
})

test('the robust scatter ignores outliers, and the weight belongs to the cost', () => {
  const { normal } = seededRandom(5)
  const values = Array.from({ length: 4000 }, (_, i) => (i % 10 ? normal(2) : 100))
  expect(robustSigma(values) / 2).toBeCloseTo(1, 1)
  for (const x of [0.5, 2, 3, 10]) {
    const slope = (robustCost(x + 1e-6) - robustCost(x - 1e-6)) / 2e-6
    expect(slope).toBeCloseTo(2 * x * robustWeight(x), 6)
  }
})

test.each([-Infinity, -4, -1, 0, 0.5, 2])(
  'a normal law above %d agrees with quadrature',
  (bound) => {
    const xs = range(Math.max(bound, -9) + 0.0005, 9, 0.001)
    const moment = (order) => sum(xs, (x) => x ** order * Math.exp((-x * x) / 2))
    const average = moment(1) / moment(0)
    expect(momentsAbove(bound).mean).toBeCloseTo(average, 4)
    expect(momentsAbove(bound).variance).toBeCloseTo(moment(2) / moment(0) - average ** 2, 4)
  },
)
