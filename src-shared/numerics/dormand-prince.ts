export interface OdeSystem {
  /** Writes the derivative of `state` into `rate`. */
  rates(state: Float64Array, rate: Float64Array): void
}

/** The embedded 5(4) Runge–Kutta pair of Dormand and Prince, for an autonomous system. */
export class DormandPrince {
  state: Float64Array
  rate: Float64Array
  /** The end of the step last tried. */
  next: Float64Array
  nextRate: Float64Array
  private readonly stages: Float64Array[]

  constructor(size: number) {
    const vector = (): Float64Array => new Float64Array(size)
    this.state = vector()
    this.rate = vector()
    this.next = vector()
    this.nextRate = vector()
    this.stages = Array.from({ length: 5 }, vector)
  }

  /** Tries a step of length `h` on the first `size` components. `rate` must belong to `state`. */
  tryStep(system: OdeSystem, h: number, size: number): void {
    const { state: y, rate: k1, next, stages } = this
    const k2 = stages[0]
    const k3 = stages[1]
    const k4 = stages[2]
    const k5 = stages[3]
    const k6 = stages[4]
    for (let i = 0; i < size; i++) next[i] = y[i] + h * 0.2 * k1[i]
    system.rates(next, k2)
    for (let i = 0; i < size; i++) next[i] = y[i] + h * (0.075 * k1[i] + 0.225 * k2[i])
    system.rates(next, k3)
    for (let i = 0; i < size; i++)
      next[i] = y[i] + h * ((44 / 45) * k1[i] - (56 / 15) * k2[i] + (32 / 9) * k3[i])
    system.rates(next, k4)
    for (let i = 0; i < size; i++) {
      const early = (19372 / 6561) * k1[i] - (25360 / 2187) * k2[i]
      next[i] = y[i] + h * (early + (64448 / 6561) * k3[i] - (212 / 729) * k4[i])
    }
    system.rates(next, k5)
    for (let i = 0; i < size; i++) {
      const early = (9017 / 3168) * k1[i] - (355 / 33) * k2[i] + (46732 / 5247) * k3[i]
      next[i] = y[i] + h * (early + (49 / 176) * k4[i] - (5103 / 18656) * k5[i])
    }
    system.rates(next, k6)
    for (let i = 0; i < size; i++) {
      const early = (35 / 384) * k1[i] + (500 / 1113) * k3[i] + (125 / 192) * k4[i]
      next[i] = y[i] + h * (early - (2187 / 6784) * k5[i] + (11 / 84) * k6[i])
    }
    system.rates(next, this.nextRate)
  }

  /** The error of component `i` in the step just tried. */
  error(h: number, i: number): number {
    const { rate, stages, nextRate } = this
    const early = (71 / 57600) * rate[i] - (71 / 16695) * stages[1][i] + (71 / 1920) * stages[2][i]
    const late = (22 / 525) * stages[4][i] - (17253 / 339200) * stages[3][i] - nextRate[i] / 40
    return Math.abs(h * (early + late))
  }

  /** Appends the five coefficients with which `denseValue` follows component `i` over the step. */
  pushDenseOutput(h: number, i: number, out: number[]): void {
    const { state, rate, stages, next, nextRate } = this
    const change = next[i] - state[i]
    const startBend = h * rate[i] - change
    const quartic =
      (-12715105075 / 11282082432) * rate[i] +
      (87487479700 / 32700410799) * stages[1][i] -
      (10690763975 / 1880347072) * stages[2][i] +
      (701980252875 / 199316789632) * stages[3][i] -
      (1453857185 / 822651844) * stages[4][i] +
      (69997945 / 29380423) * nextRate[i]
    out.push(state[i], change, startBend, change - h * nextRate[i] - startBend, h * quartic)
  }

  accept(): void {
    const { state, rate } = this
    this.state = this.next
    this.rate = this.nextRate
    this.next = state
    this.nextRate = rate
  }
}

/** A component at `fraction` of a step, from the coefficients that start at index `at`. */
export function denseValue(c: readonly number[], at: number, fraction: number): number {
  const rest = 1 - fraction
  const bend = c[at + 2] + fraction * (c[at + 3] + rest * c[at + 4])
  return c[at] + fraction * (c[at + 1] + rest * bend)
}
