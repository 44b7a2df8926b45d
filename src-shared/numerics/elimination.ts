import { Cholesky, dot, type NormalEquations } from './normal-equations'

/** Normal equations with all but the first unknowns integrated out (the Schur complement). */
export class Elimination {
  readonly information: Float64Array
  readonly pull: Float64Array
  /** The precision of the eliminated unknowns, when the kept ones are fixed. */
  readonly eliminated: Cholesky
  private readonly couplings: Float64Array[]
  private readonly eliminatedPull: Float64Array

  constructor({ matrix, rightSide, size }: NormalEquations, keptCount: number) {
    const count = size - keptCount
    const corner = new Float64Array(count * count)
    for (let i = 0; i < count; i++) {
      const at = (keptCount + i) * size + keptCount
      corner.set(matrix.subarray(at, at + count), i * count)
    }
    this.eliminated = new Cholesky(corner, count)
    this.eliminatedPull = rightSide.slice(keptCount)
    this.couplings = Array.from({ length: keptCount }, (_, j) =>
      this.eliminatedPull.map((_, i) => matrix[(keptCount + i) * size + j]),
    )
    const whitened = this.couplings.map((coupling) => this.eliminated.whiten(coupling))
    const whitenedPull = this.eliminated.whiten(this.eliminatedPull)
    this.pull = rightSide
      .slice(0, keptCount)
      .map((value, j) => value - dot(whitened[j], whitenedPull))
    this.information = new Float64Array(keptCount * keptCount)
    for (let i = 0; i < keptCount; i++)
      for (let k = 0; k <= i; k++) {
        // The subtraction's rounding must not leave the matrix indefinite.
        const kept = matrix[i * size + k] * (i === k ? 1 + 1e-11 : 1)
        const value = kept - dot(whitened[i], whitened[k]) + (i === k ? 1e-12 : 0)
        this.information[i * keptCount + k] = this.information[k * keptCount + i] = value
      }
  }

  /** All unknowns: these values of the kept ones, then the best values of the others. */
  complete(kept: Float64Array): Float64Array {
    const pull = this.eliminatedPull.slice()
    this.couplings.forEach((coupling, j) => {
      for (let i = 0; i < pull.length; i++) pull[i] -= coupling[i] * kept[j]
    })
    return Float64Array.of(...kept, ...this.eliminated.solve(pull))
  }
}
