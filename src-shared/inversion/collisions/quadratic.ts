// Evidence about some quantities, each a sum of unknowns or the exponential of one.
import { addTerm, valueOf, type Term } from './unknowns'

/** −ln p = ½ΔᵀAΔ − pull·Δ, for a change Δ of the quantities from `centre`. */
export interface Quadratic {
  readonly terms: readonly Term[]
  readonly firstRatio: number
  readonly centre: Float64Array
  readonly information: Float64Array
  readonly pull: Float64Array
}

export function quantitiesOf(
  { terms, firstRatio }: Pick<Quadratic, 'terms' | 'firstRatio'>,
  values: Float64Array,
): Float64Array {
  const quantities = new Float64Array(terms.length)
  for (let j = 0; j < terms.length; j++) {
    const value = valueOf(terms[j], values)
    quantities[j] = j < firstRatio ? value : Math.exp(value)
  }
  return quantities
}

/** How much each quantity changes with its sum of unknowns. */
export const slopesOf = (
  { firstRatio }: Pick<Quadratic, 'firstRatio'>,
  quantities: Float64Array,
): Float64Array => quantities.map((quantity, j) => (j < firstRatio ? 1 : quantity))

/** Adds a gradient by the quantities to one by the unknowns. */
export function addGradient(
  total: Float64Array,
  { terms }: Pick<Quadratic, 'terms'>,
  slopes: Float64Array,
  gradient: Float64Array,
): void {
  terms.forEach((term, j) => addTerm(total, term, slopes[j] * gradient[j]))
}
