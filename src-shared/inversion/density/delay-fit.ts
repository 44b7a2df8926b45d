import { groups, pairs, sum } from 'd3-array'
import { NormalEquations, type Cholesky } from '../../numerics/normal-equations'
import { medianOf, robustCost, robustSigma, robustWeight } from '../../numerics/robust'
import {
  FIRST_SIGMA_KM,
  HELD_VALLEY_ROUNDS,
  LEAST_SIGMA_KM,
  RELATIVE_FREQUENCY_ERROR,
  ROUNDED_SHARE,
  SETTLED,
  STATED_NOISE_SLACK,
} from './assumptions'
import { heightGradient, type DelayModel } from './delay-model'
import type { Stack } from './density-model'
import { traceKey, type Echo } from './echoes'
import { Smoothness } from './smoothness'
import { leadingTrace, TraceOffsets, type ClockPath } from './trace-offsets'

export interface DelayFit {
  readonly parameters: Float64Array
  readonly stack: Stack
  readonly posterior: Cholesky
  /** Of one hop's group path. */
  readonly sigmaKm: number
  /** For each echo, its misfit over its own standard deviation. */
  readonly misfits: readonly number[]
  /** The path by which the clock is late, and its error from noise alone. Null with one hop. */
  readonly clock: ClockPath | null
}

/** Fits the model to the measured group paths by damped Gauss–Newton steps. */
export function fitDelays(
  delays: DelayModel,
  statedSigmaKm: number | null,
  maxRounds: number,
): DelayFit {
  const { model, echoes } = delays
  const steepness = steepnessKm(echoes)
  const smoothness = model.shapes.map((shape) => {
    const { firstParameter, footLevel, topLevel } = shape.span
    const seen = echoes.find(({ level }) => level > footLevel && level <= topLevel)
    return new Smoothness(
      shape,
      seen?.level ?? null,
      model.initial[firstParameter],
      shape === model.lower,
    )
  })
  const offsets = new TraceOffsets(echoes, model.initial.length)
  const residualsOf = (values: Float64Array, paths: number[]): number[] =>
    echoes.map(({ groupPathKm }, i) => groupPathKm - paths[i] - offsets.shiftKm(values, i))
  let parameters = Float64Array.of(...model.initial, ...new Float64Array(offsets.count))
  let stack = model.stack(parameters)
  let pathsKm = delays.groupPathsKm(stack)
  const roundingKm = roundingSigmaKm(leadingTrace(echoes))
  let sigmaKm = FIRST_SIGMA_KM

  for (let round = 0; ; round++) {
    const sigmasKm = echoes.map((echo, i) => echoSigmaKm(echo, steepness[i], sigmaKm))
    const misfitsOf = (values: Float64Array, paths: number[]): number[] =>
      residualsOf(values, paths).map((km, i) => km / sigmasKm[i])
    const priors = round < HELD_VALLEY_ROUNDS ? model.firstPriors : model.priors
    const costOf = (values: Float64Array, slabs: Stack, paths: number[]): number =>
      sum(misfitsOf(values, paths), robustCost) +
      sum(smoothness, (prior) => prior.cost(values)) +
      offsets.cost(values) +
      sum(priors, ({ mean, sigma }, at) => ((values[at] - mean) / sigma) ** 2) +
      sum(model.heightPulls(slabs), ({ km, sigmaKm }) => (km / sigmaKm) ** 2)

    const misfits = misfitsOf(parameters, pathsKm)
    const equations = new NormalEquations(parameters.length)
    const nudged = delays.nudgedStacks(parameters)
    delays.jacobian(stack, nudged, pathsKm, parameters.length).forEach((row, i) => {
      offsets.fillRow(row, i)
      equations.add(row, misfits[i] * sigmasKm[i], robustWeight(misfits[i]) / sigmasKm[i] ** 2)
    })
    for (const prior of smoothness) prior.addTo(equations, parameters)
    offsets.addTo(equations, parameters)
    for (const [at, { mean, sigma }] of priors.entries())
      equations.addStencil(at, [1], mean - parameters[at], sigma ** -2)
    for (const pull of model.heightPulls(stack)) {
      const row = heightGradient(stack, nudged, pull.edge, parameters.length)
      equations.add(row, pull.km, pull.sigmaKm ** -2)
    }
    const posterior = equations.factor()
    if (round === maxRounds) {
      const clock = offsets.clock(parameters, posterior, misfits)
      return { parameters, stack, posterior, sigmaKm, misfits, clock }
    }

    const step = posterior.solve(equations.rightSide)
    const cost = costOf(parameters, stack, pathsKm)
    let gain = 0
    let share = 1 / Math.max(1, ...step.map((value, j) => Math.abs(value) / model.longestStep(j)))
    for (let attempt = 0; attempt < 6 && gain <= 0; attempt++, share /= 3) {
      const trial = parameters.map((value, j) => value + share * step[j])
      const trialStack = model.stack(trial)
      const trialPathsKm = delays.groupPathsKm(trialStack)
      gain = cost - costOf(trial, trialStack, trialPathsKm) || 0
      if (gain > 0) [parameters, stack, pathsKm] = [trial, trialStack, trialPathsKm]
    }

    const seenKm = nextSigma(sigmaKm, misfitsOf(parameters, pathsKm), statedSigmaKm)
    const nextSigmaKm = Math.max(seenKm, roundingKm)
    const isSettled =
      gain < SETTLED.gain &&
      Math.abs(nextSigmaKm / sigmaKm - 1) < SETTLED.noiseShare &&
      round >= SETTLED.rounds
    if (isSettled) maxRounds = round + 1
    else if (round > 1) {
      for (const prior of smoothness) prior.learn(parameters, posterior)
      offsets.learn(parameters, posterior, nextSigmaKm)
    }
    sigmaKm = nextSigmaKm
  }
}

/** The noise comes down from a wide start, which leads the fit past the traps of a sharp cost. */
function nextSigma(sigmaKm: number, misfits: number[], statedSigmaKm: number | null): number {
  const fittedShare = Math.min(0.5, 8 / misfits.length)
  const seenKm = (sigmaKm * robustSigma(misfits)) / Math.sqrt(1 - fittedShare)
  const agrees = statedSigmaKm !== null && seenKm < STATED_NOISE_SLACK * statedSigmaKm
  return Math.max(agrees ? statedSigmaKm : seenKm, sigmaKm / 3, LEAST_SIGMA_KM)
}

/** Delays that are rounded to a grid come in level runs, which would pass for a lack of noise. */
function roundingSigmaKm(trace: readonly Echo[]): number {
  const stepsKm = pairs(trace, (a, b) => Math.abs(b.groupPathKm - a.groupPathKm))
  const afterRunsKm = stepsKm.filter((km, i) => km > 0 && stepsKm[i - 1] === 0)
  const isRounded = stepsKm.filter((km) => km === 0).length > ROUNDED_SHARE * stepsKm.length
  return isRounded && afterRunsKm.length > 1 ? medianOf(afterRunsKm) / Math.sqrt(12) : 0
}

/** The launch angle comes from the measured delay, so the delay's noise also moves the level. */
function echoSigmaKm(echo: Echo, steepness: number, sigmaKm: number): number {
  const cosine2 = 1 - echo.sx ** 2
  const byAngle = (sigmaKm * echo.sx ** 2) / (cosine2 * echo.groupPathKm)
  const byFrequency = RELATIVE_FREQUENCY_ERROR.least + RELATIVE_FREQUENCY_ERROR.perKm * sigmaKm
  return Math.hypot(sigmaKm / cosine2, steepness * byAngle, steepness * byFrequency)
}

/** |d(group path)/d(ln plasma frequency)| at each echo, from its neighbours in the same trace. */
function steepnessKm(echoes: readonly Echo[]): number[] {
  const steepness = new Map<Echo, number>()
  for (const [, trace] of groups(echoes, traceKey))
    trace.forEach((echo, i) => {
      const slopeTo = (other: Echo | undefined): number =>
        other
          ? Math.abs(other.groupPathKm - echo.groupPathKm) /
            Math.max(Math.abs(Math.log(other.level / echo.level)) / 2, 1e-3)
          : 0
      const isEnd = i === 0 || i === trace.length - 1
      steepness.set(echo, Math.max(slopeTo(trace[i - 1]), slopeTo(trace[i + 1])) * (isEnd ? 2 : 1))
    })
  return echoes.map((echo) => steepness.get(echo) ?? 0)
}
