// Gauss–Newton descent on the shared unknowns, given each slot's likelihood as a quadratic.
import { sum } from 'd3-array'
import { Cholesky, dot, multiply } from '../../numerics/normal-equations'
import { addGradient, quantitiesOf, slopesOf, type Quadratic } from './quadratic'
import { valueOf, type Unknowns } from './unknowns'

/** The longest step of ln ν, and the gain in −2 ln p below which the descent ends. */
const LONGEST_STEP = 1.5
const SETTLED_GAIN = 0.005

/** The posterior's precision, with these slopes of each quadratic's quantities. */
export function curvatureOf(
  unknowns: Unknowns,
  quadratics: readonly Quadratic[],
  slopes: readonly Float64Array[],
): Cholesky {
  const { size } = unknowns
  const matrix = new Float64Array(size * size)
  for (const { first, count, precision, scale } of unknowns.groups)
    for (let i = 0; i < count; i++)
      for (let k = 0; k <= i; k++)
        matrix[(first + i) * size + first + k] = precision[i * count + k] / scale ** 2
  quadratics.forEach((quadratic, i) => addInformation(matrix, size, quadratic, slopes[i]))
  return new Cholesky(matrix, size)
}

function addInformation(
  matrix: Float64Array,
  size: number,
  { terms, information }: Quadratic,
  slopes: Float64Array,
): void {
  const count = terms.length
  const entries = terms.flatMap((term, j) =>
    information[j * (count + 1)] > 0 ? term.map(([index, weight]) => ({ j, index, weight })) : [],
  )
  entries.sort((a, b) => a.index - b.index)
  const quantities = Int32Array.from(entries, ({ j }) => j)
  const indices = Int32Array.from(entries, ({ index }) => index)
  const weights = Float64Array.from(entries, ({ j, weight }) => weight * slopes[j])
  const row = new Float64Array(count)
  for (let from = 0, to = 0; from < indices.length; from = to) {
    row.fill(0)
    for (; to < indices.length && indices[to] === indices[from]; to++) {
      const at = quantities[to] * count
      const weight = weights[to]
      for (let k = 0; k < count; k++) row[k] += weight * information[at + k]
    }
    const at = indices[from] * size
    for (let e = 0; e < to; e++) matrix[at + indices[e]] += weights[e] * row[quantities[e]]
  }
}

interface Point {
  readonly values: Float64Array
  readonly quantities: readonly Float64Array[]
  readonly slopes: readonly Float64Array[]
  readonly downhill: Float64Array
  /** −2 ln p, but for a constant. */
  readonly cost: number
}

function evaluate(
  unknowns: Unknowns,
  quadratics: readonly Quadratic[],
  values: Float64Array,
): Point {
  const downhill = new Float64Array(values.length)
  let cost = sum(unknowns.groups, ({ first, count, precision, scale }) => {
    const own = values.subarray(first, first + count)
    const pull = multiply(precision, own).map((value) => -value / scale ** 2)
    downhill.set(pull, first)
    return -dot(own, pull)
  })
  const quantities = quadratics.map((quadratic) => quantitiesOf(quadratic, values))
  const slopes = quadratics.map((quadratic, i) => slopesOf(quadratic, quantities[i]))
  quadratics.forEach((quadratic, i) => {
    const { centre, information, pull } = quadratic
    const change = quantities[i].map((quantity, j) => quantity - centre[j])
    const left = multiply(information, change).map((spent, j) => pull[j] - spent)
    cost -= dot(change, pull) + dot(change, left)
    addGradient(downhill, quadratic, slopes[i], left)
  })
  return { values, quantities, slopes, downhill, cost }
}

export interface Descent {
  readonly values: Float64Array
  readonly curvature: Cholesky
  /** What is left of the gradient. */
  readonly downhill: Float64Array
}

export function descend(
  unknowns: Unknowns,
  quadratics: readonly Quadratic[],
  start: Float64Array,
  mostSteps: number,
): Descent {
  let point = evaluate(unknowns, quadratics, start)
  for (let steps = 0; ; steps++) {
    const before = point
    const curvature = curvatureOf(unknowns, quadratics, before.slopes)
    const step = curvature.solve(before.downhill)
    const ended = { ...before, curvature }
    if (steps === mostSteps || dot(step, before.downhill) < SETTLED_GAIN * quadratics.length)
      return ended
    const logSteps = quadratics.map(({ terms, firstRatio }) =>
      Float64Array.from(terms, (term, j) => (j < firstRatio ? 0 : valueOf(term, step))),
    )
    const longest = Math.max(...logSteps.map((logs) => Math.max(...logs.map(Math.abs))))
    let share = Math.min(1, LONGEST_STEP / longest)
    for (let attempt = 0; attempt < 6 && point === before; attempt++, share /= 2.5) {
      // Precise data make a narrow valley that curves in ln ν; the step bends with it.
      const overshoot = new Float64Array(step.length)
      quadratics.forEach((quadratic, i) => {
        const excess = logSteps[i].map(
          (log, j) => before.slopes[i][j] * (Math.expm1(share * log) - share * log),
        )
        addGradient(overshoot, quadratic, before.slopes[i], multiply(quadratic.information, excess))
      })
      const bend = curvature.solve(overshoot)
      const values = before.values.map((value, j) => value + share * step[j] - bend[j])
      const trial = evaluate(unknowns, quadratics, values)
      if (trial.cost < before.cost) point = trial
    }
    if (point === before) return ended
  }
}
