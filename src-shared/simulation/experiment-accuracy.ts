// What a station would get from one sounding: errors of ν over several noisy runs.
import { extent, groups, mean, median, range } from 'd3-array'
import { invertSounding } from '../inversion/invert'
import { message, type Message } from '../model/message'
import type { LandedRay } from '../model/ray'
import type { CollisionPoint, Method } from '../model/result'
import type { CollisionProfile } from '../physics/profiles'
import { whyNoRayLands } from './experiment'
import { isNoisy, type ExperimentInputs } from './experiment-inputs'
import { mediumOf, noisySounding, settingsOf, sweepRays } from './experiment-world'

export interface Accuracy {
  readonly method: Method
  readonly powerW: number
  /** The mean number that is received in a run. */
  readonly echoCount: number
  /** Of all runs' heights; a run that fails counts as resolving none. */
  readonly resolvedShare: number
  /** The rest is of resolved heights only, and null where there is none. */
  readonly resolvedKm: readonly [number, number] | null
  /** The median of |ν/ν_true − 1|. */
  readonly medianError: number | null
  readonly rmsDex: number | null
  /** The share of 95 % intervals that hold the truth. */
  readonly coverage: number | null
  /** For the regularised method, whose runs share a grid. Null where under half of them resolve. */
  readonly byHeight: readonly { readonly heightKm: number; readonly rmsDex: number | null }[]
}

export interface AccuracyStudy {
  readonly inputs: ExperimentInputs
  readonly runCount: number
  /** The regularised method at the given power, then at other powers, then the recurrence. */
  readonly rows: readonly Accuracy[]
  /** Why the first row resolves nothing; null if it does. */
  readonly emptyReason: Message | null
}

const NOISY_RUNS = 8
const OTHER_POWER_FACTORS = [0.1, 10]

interface Scored extends CollisionPoint {
  readonly truePerS: number
  readonly ratio: number
}

function rmsDexOf(points: readonly Scored[]): number | null {
  const square = mean(points, ({ ratio }) => Math.log10(ratio) ** 2)
  return square === undefined ? null : Math.sqrt(square)
}

/** `runs` holds each run's profile, which is empty where the run failed. */
export function scoreRuns(
  runs: readonly (readonly CollisionPoint[])[],
  truth: CollisionProfile,
): Omit<Accuracy, 'method' | 'powerW' | 'echoCount'> {
  const resolvedOf = (points: readonly CollisionPoint[]): Scored[] =>
    points.flatMap((point) => {
      const truePerS = truth(point.heightKm)
      return point.resolved && point.perS
        ? { ...point, truePerS, ratio: point.perS / truePerS }
        : []
    })
  const resolved = resolvedOf(runs.flat())
  const [lowestKm, highestKm] = extent(resolved, ({ heightKm }) => heightKm)
  const covers = ({ lowPerS, highPerS, truePerS }: Scored): number | null =>
    lowPerS && highPerS ? +(lowPerS <= truePerS && truePerS <= highPerS) : null
  return {
    resolvedShare: mean(runs, (run) => resolvedOf(run).length / (run.length || 1)) ?? 0,
    resolvedKm: lowestKm === undefined ? null : [lowestKm, highestKm],
    medianError: median(resolved, ({ ratio }) => Math.abs(ratio - 1)) ?? null,
    rmsDex: rmsDexOf(resolved),
    coverage: mean(resolved, covers) ?? null,
    byHeight: groups(runs.flat(), ({ heightKm }) => heightKm)
      .map(([heightKm, points]) => {
        const here = resolvedOf(points)
        return { heightKm, rmsDex: 2 * here.length < runs.length ? null : rmsDexOf(here) }
      })
      .sort((a, b) => a.heightKm - b.heightKm),
  }
}

/** Unlike the paper's experiment, each run finds N(h) from its own delays, as a station must. */
export function studyAccuracy(inputs: ExperimentInputs): AccuracyStudy {
  const runCount = isNoisy(inputs) ? NOISY_RUNS : 1
  const medium = mediumOf(inputs)
  const rays = medium ? sweepRays(inputs, medium) : []
  if (!medium || rays.length === 0)
    return { inputs, runCount, rows: [], emptyReason: whyNoRayLands(medium) }

  const tried = (
    method: Method,
    powerFactor: number,
  ): Accuracy & { failure?: Message; doubt?: Message } => {
    const powerW = inputs.powerW * powerFactor
    const scaled = rays.map((ray): LandedRay => ({
      ...ray,
      amplitudeDbuvm: ray.amplitudeDbuvm + 10 * Math.log10(powerFactor),
    }))
    const soundings = range(1, runCount + 1).map((seed) => noisySounding(inputs, scaled, seed))
    const settings = settingsOf({ ...inputs, powerW })
    const outcomes = soundings.map((sounding) => invertSounding(sounding, settings, { method }))
    const runs = outcomes.map((outcome) => (outcome.ok ? outcome.collisions : []))
    const score = scoreRuns(runs, medium.collisions)
    const failures = outcomes.flatMap((outcome) => (outcome.ok ? [] : outcome.reason))
    const doubts = outcomes.flatMap((outcome) => (outcome.ok ? outcome.checks.slice(0, 1) : []))
    return {
      method,
      powerW,
      echoCount: mean(soundings, ({ points }) => points.length) ?? 0,
      ...score,
      ...(method === 'recurrence' && { byHeight: [] }),
      ...(failures.length === runCount && { failure: failures[0] }),
      ...(2 * doubts.length > runCount && { doubt: doubts[0].message }),
    }
  }
  const { failure, doubt, ...own } = tried('regularised', 1)
  // Without a noise floor the power changes nothing.
  const factors = inputs.noiseDbuvm === null ? [] : OTHER_POWER_FACTORS
  const others = [...factors.map((factor) => tried('regularised', factor)), tried('recurrence', 1)]
  const isDrowned = failure !== undefined && own.echoCount < rays.length / 2
  const reason = isDrowned ? message('model.empty.drowned') : (failure ?? doubt)
  return {
    inputs,
    runCount,
    rows: [own, ...others],
    emptyReason: own.resolvedKm ? null : (reason ?? message('model.empty.unresolved')),
  }
}
