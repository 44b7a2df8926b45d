import { groups, sum } from 'd3-array'
import { NormalEquations, type Cholesky } from '../../numerics/normal-equations'
import { robustCost, robustSigma, robustWeight } from '../../numerics/robust'
import { heightGradient, type DelayModel } from './delay-model'
import type { Stack } from './density-model'
import { traceKey, type Echo } from './echoes'
import { Smoothness } from './smoothness'

export interface DelayFit {
  readonly parameters: Float64Array
  readonly stack: Stack
  readonly posterior: Cholesky
  /** Of one hop's group path. */
  readonly sigmaKm: number
  /** For each echo, its misfit over its own standard deviation. */
  readonly misfits: readonly number[]
}

/** The slabs themselves are no more exact than this. */
const LEAST_SIGMA_KM = 0.05
const FIRST_SIGMA_KM = 12
/** Near a cusp the delay is so steep that the slightest error of frequency outweighs the noise. */
const RELATIVE_FREQUENCY_ERROR = { least: 6e-5, perKm: 2e-4 }
const LOWEST_BASE = { km: 30, sigmaKm: 5 }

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
    return new Smoothness(shape, seen?.level ?? null, model.initial[firstParameter])
  })
  let parameters = model.initial
  let stack = model.stack(parameters)
  let pathsKm = delays.groupPathsKm(stack)
  let sigmaKm = FIRST_SIGMA_KM

  for (let round = 0; ; round++) {
    const sigmasKm = echoes.map((echo, i) => echoSigmaKm(echo, steepness[i], sigmaKm))
    const misfitsOf = (paths: number[]): number[] =>
      echoes.map(({ groupPathKm }, i) => (groupPathKm - paths[i]) / sigmasKm[i])
    const costOf = (values: Float64Array, { baseKm }: Stack, paths: number[]): number =>
      sum(misfitsOf(paths), robustCost) +
      sum(smoothness, (prior) => prior.cost(values)) +
      sum(model.priors, ({ mean, sigma }, j) => ((values[j] - mean) / sigma) ** 2) +
      (Math.max(0, LOWEST_BASE.km - baseKm) / LOWEST_BASE.sigmaKm) ** 2

    const misfits = misfitsOf(pathsKm)
    const equations = new NormalEquations(parameters.length)
    delays.jacobian(parameters, stack, pathsKm).forEach((row, i) => {
      equations.add(row, misfits[i] * sigmasKm[i], robustWeight(misfits[i]) / sigmasKm[i] ** 2)
    })
    for (const prior of smoothness) prior.addTo(equations, parameters)
    addPlainPriors(equations, delays, parameters, stack)
    const posterior = equations.factor()
    if (round === maxRounds) return { parameters, stack, posterior, sigmaKm, misfits }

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

    const nextSigmaKm = nextSigma(sigmaKm, misfitsOf(pathsKm), statedSigmaKm)
    const isSettled = gain < 0.3 && Math.abs(nextSigmaKm / sigmaKm - 1) < 0.03 && round > 7
    if (isSettled) maxRounds = round + 1
    else if (round > 1) for (const prior of smoothness) prior.learn(parameters, posterior)
    sigmaKm = nextSigmaKm
  }
}

/** The noise comes down from a wide start, which leads the fit past the traps of a sharp cost. */
function nextSigma(sigmaKm: number, misfits: number[], statedSigmaKm: number | null): number {
  const fittedShare = Math.min(0.5, 8 / misfits.length)
  const seenKm = (sigmaKm * robustSigma(misfits)) / Math.sqrt(1 - fittedShare)
  const agrees = statedSigmaKm !== null && seenKm < 1.3 * statedSigmaKm
  return Math.max(agrees ? statedSigmaKm : seenKm, sigmaKm / 3, LEAST_SIGMA_KM)
}

function addPlainPriors(
  equations: NormalEquations,
  delays: DelayModel,
  parameters: Float64Array,
  stack: Stack,
): void {
  delays.model.priors.forEach(({ mean, sigma }, j) =>
    equations.addStencil(j, [1], mean - parameters[j], sigma ** -2),
  )
  if (stack.baseKm >= LOWEST_BASE.km) return
  const row = heightGradient(stack, delays.nudgedStacks(parameters), 0, parameters.length)
  equations.add(row, LOWEST_BASE.km - stack.baseKm, LOWEST_BASE.sigmaKm ** -2)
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
