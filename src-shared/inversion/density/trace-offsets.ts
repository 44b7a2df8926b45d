// Each mode and hop meets the ionosphere at another place, so their traces never agree exactly.
// Without room for that, a few kilometres of disagreement would be blamed on the unseen layers.
import { greatest, groups, range, sum } from 'd3-array'
import { clamp } from '../../numerics/grid'
import { unitVector, type Cholesky, type NormalEquations } from '../../numerics/normal-equations'
import { CLOCK_PRIOR_KM, OUTLIER_SIGMAS, O_PREFERENCE, TRACE_OFFSET } from './assumptions'
import { traceKey, type Echo } from './echoes'

/** The longest trace of the lowest hop. */
export function leadingTrace<T extends Echo>(echoes: readonly T[]): T[] {
  const lowestHop = Math.min(...echoes.map(({ point }) => point.hop))
  const traces = groups(
    echoes.filter(({ point }) => point.hop === lowestHop),
    traceKey,
  )
  const weight = (trace: T[]): number =>
    trace.length * (trace[0].wave.mode === 'O' ? O_PREFERENCE : 1)
  return (
    greatest(
      traces.map(([, trace]) => trace),
      weight,
    ) ?? []
  )
}

/**
 * Fitted shifts of the group paths that leave the profile alone: a smooth one for each trace but
 * the leading one, whose size is learnt from the evidence, and the clock's if there are two hops.
 */
export class TraceOffsets {
  /** For each parameter, what a kilometre of it adds to each echo. The clock's comes last. */
  private readonly shares: Float64Array[]
  private readonly smoothCount: number
  private sigmaKm = TRACE_OFFSET.firstKm

  constructor(
    echoes: readonly Echo[],
    private readonly first: number,
  ) {
    const leading = traceKey(leadingTrace(echoes)[0])
    this.shares = groups(echoes, traceKey)
      .filter(([key]) => key !== leading)
      .flatMap(([, trace]) => hatShares(echoes, trace))
    this.smoothCount = this.shares.length
    const hops = echoes.map(({ point }) => point.hop)
    if (hops.includes(1) && hops.some((hop) => hop > 1))
      this.shares.push(Float64Array.from(echoes, clockShare))
  }

  get count(): number {
    return this.shares.length
  }

  shiftKm(parameters: Float64Array, echo: number): number {
    let km = 0
    for (let k = 0; k < this.count; k++) km += this.shares[k][echo] * parameters[this.first + k]
    return km
  }

  fillRow(row: number[], echo: number): void {
    for (let k = 0; k < this.count; k++) row[this.first + k] = this.shares[k][echo]
  }

  private precision(k: number): number {
    return (k < this.smoothCount ? this.sigmaKm : CLOCK_PRIOR_KM) ** -2
  }

  cost(parameters: Float64Array): number {
    return sum(this.shares, (_, k) => parameters[this.first + k] ** 2 * this.precision(k))
  }

  addTo(equations: NormalEquations, parameters: Float64Array): void {
    for (let k = 0; k < this.count; k++)
      equations.addStencil(this.first + k, [1], -parameters[this.first + k], this.precision(k))
  }

  /** MacKay's update, as for the layers' roughness. */
  learn(parameters: Float64Array, posterior: Cholesky, noiseKm: number): void {
    const smooth = range(this.first, this.first + this.smoothCount)
    const variance = (at: number): number => posterior.variance(unitVector(parameters.length, at))
    const determined = sum(smooth, (at) => 1 - variance(at) / this.sigmaKm ** 2)
    const learntKm = Math.sqrt(sum(smooth, (at) => parameters[at] ** 2) / Math.max(determined, 0.1))
    this.sigmaKm = clamp(learntKm, TRACE_OFFSET.leastPerNoise * noiseKm, TRACE_OFFSET.mostKm)
  }

  /** The path by which the clock is late. Null with one hop. */
  clock(
    parameters: Float64Array,
    posterior: Cholesky,
    misfits: readonly number[],
  ): ClockPath | null {
    if (this.count === this.smoothCount) return null
    const at = this.first + this.smoothCount
    const variance = posterior.variance(unitVector(parameters.length, at))
    const fitting = this.shares[this.smoothCount].filter(
      (_, i) => Math.abs(misfits[i]) < OUTLIER_SIGMAS,
    )
    const laterCount = fitting.filter((share) => share !== 0).length
    const echoCount = Math.min(laterCount, fitting.length - laterCount)
    return { km: parameters[at], sigmaKm: Math.sqrt(variance), echoCount }
  }
}

export interface ClockPath {
  readonly km: number
  readonly sigmaKm: number
  /** The fitting echoes of the first hop, or of the later ones, whichever are fewer. */
  readonly echoCount: number
}

/** A broken line along the trace, with evenly spaced knots. */
function hatShares(echoes: readonly Echo[], trace: readonly Echo[]): Float64Array[] {
  const knots = Math.min(TRACE_OFFSET.knots, Math.ceil(trace.length / TRACE_OFFSET.echoesPerKnot))
  const places = new Map(
    trace.map((echo, i) => [echo, ((knots - 1) * i) / (trace.length - 1 || 1)]),
  )
  return range(knots).map((knot) =>
    Float64Array.from(echoes, (echo) => Math.max(0, 1 - Math.abs((places.get(echo) ?? -1) - knot))),
  )
}

/**
 * A late clock adds the same path to every echo. The profile rises to take it from the first hop,
 * and so overshoots a later one, which shares it among its hops.
 */
function clockShare({ point: { hop }, rangeKm, virtualKm }: Echo): number {
  const secant = (groundKm: number): number => Math.hypot(1, groundKm / (2 * virtualKm))
  return hop === 1 ? 0 : secant(rangeKm) * (secant(rangeKm) / hop - secant(hop * rangeKm))
}
