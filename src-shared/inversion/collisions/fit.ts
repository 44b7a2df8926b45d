// Fits the model of likelihood.ts to any number of soundings, and learns their scatter on the way.
import { deviation, extent, groups, max, mean, sum } from 'd3-array'
import { dot, multiply, type Cholesky } from '../../numerics/normal-equations'
import { robustSigma } from '../../numerics/robust'
import {
  BIN,
  FADING,
  FEWEST_LEARNING_SLOTS,
  QUIET_FOCUSING,
  RELATIVE_SCATTER,
  SCATTER_PRIOR_COUNT,
  SLOT_MS,
  STUDENT_DEGREES,
  THRESHOLD,
  USUAL_SCATTER,
} from './assumptions'
import type { Datum } from './bins'
import { descend } from './descent'
import { BIAS, SCATTER_KINDS, type Scatter, type Setting } from './likelihood'
import { traceKey, type MeasuredEcho, type Observation } from './losses'
import {
  echoSigmaDb,
  fadingBiasDb,
  learnNoise,
  plainNoise,
  thresholdsDb,
  workingResidual,
  type Noise,
} from './noise'
import { addGradient, slopesOf, type Quadratic } from './quadratic'
import { Slot, type Tally } from './slot'
import { Unknowns } from './unknowns'

// All of these are numerical.
const ROUNDS = { least: 2, leastOfDay: 4, most: 12 }
const MOST_STEPS = 30
/** A fit has settled when its variances change by less than this share. */
const SETTLED_CHANGE = 0.04
/** Never very small, so that the first steps are cautious. */
const LEAST_FIRST_SIGMA_DB = 0.5

/** A figure that needs no model: second differences along each trace. */
function jitterDb(echoes: readonly MeasuredEcho[]): number {
  const bends = groups(echoes, traceKey).flatMap(([, trace]) => {
    const db = trace.sort((a, b) => a.frequencyMHz - b.frequencyMHz).map(({ lossDb }) => lossDb)
    return db.slice(2).map((last, i) => (2 * db[i + 1] - db[i] - last) / Math.sqrt(6))
  })
  return robustSigma(bends) || 0
}

export class Fit {
  readonly unknowns: Unknowns
  readonly slots: readonly Slot[]
  readonly data: readonly Datum[]
  /** Whether anything in the data can tell absorption from the equipment's response. */
  readonly separatesResponse: boolean
  values: Float64Array
  noise: Noise
  scatter: Scatter
  quadratics: readonly Quadratic[] = []
  curvature!: Cholesky
  private downhill: Float64Array = new Float64Array()
  private counted: readonly Slot[] = []
  private readonly usualScatter: Scatter

  /** Observations rise in time. `clockMs` gives the time at which the model sees one. */
  constructor(
    observations: readonly Observation[],
    readonly setting: Setting,
    clockMs: (timeUtcMs: number) => number = (timeUtcMs) => timeUtcMs,
  ) {
    const bySlot = groups(observations, ({ timeUtcMs }) => Math.floor(timeUtcMs / SLOT_MS))
    const timesMs = bySlot.map(([, some]) => mean(some, (one) => clockMs(one.timeUtcMs)) ?? 0)
    const echoesOf = ({ losses }: Observation): MeasuredEcho[] => losses.map(({ echo }) => echo)
    const [firstMs = 0, lastMs = 0] = extent(timesMs)
    const [lowMHz = 0, highMHz = 0] = extent(observations.flatMap(echoesOf), (e) => e.frequencyMHz)
    this.unknowns = new Unknowns({
      nodeCount: max(observations, ({ logTheories }) => logTheories.length) ?? 0,
      timesMs: [firstMs, lastMs],
      frequenciesMHz: [lowMHz, highMHz],
    })
    const binMHz =
      bySlot.length === 1 && setting.path.focusingSigmaDb === 0 ? BIN.idealMHz : BIN.mHz
    const leastWeight = THRESHOLD.leastWeight[bySlot.length < FEWEST_LEARNING_SLOTS ? 'few' : 'day']
    this.slots = bySlot.map(
      ([, some], i) => new Slot(some, timesMs[i], this.unknowns, setting, binMHz, leastWeight),
    )
    this.data = this.slots.flatMap(({ data }) => data)
    const firstTrace = traceKey(this.data[0].loss.echo)
    this.separatesResponse =
      (this.slots.length > 1 && !setting.hasRelativeLevels) ||
      this.data.some(
        ({ loss: { echo } }) =>
          traceKey(echo) !== firstTrace || setting.response(echo.frequencyMHz, echo.elevationDeg),
      )
    this.values = new Float64Array(this.unknowns.size)
    this.scatter = this.usualScatter = usualScatterOf(setting)
    const firstDb = mean(this.slots, ({ observations: [first] }) => jitterDb(echoesOf(first))) ?? 0
    const statedDb = setting.path.amplitudeSigmaDb ?? 0
    this.noise = plainNoise(Math.max(firstDb, statedDb, LEAST_FIRST_SIGMA_DB))
    this.findThresholds()
    this.remodel()
    for (let round = 1; round <= ROUNDS.most; round++) {
      const tallies = this.step([], round === 1)
      if (round === ROUNDS.most) break
      const change = this.learn(tallies)
      if (
        round >= (this.slots.length > 1 ? ROUNDS.leastOfDay : ROUNDS.least) &&
        change < SETTLED_CHANGE
      )
        break
    }
    this.step([])
  }

  /** Several slots under waves. Other fits take a cautious curvature. */
  get isWavyDay(): boolean {
    return this.slots.length > 1 && this.setting.path.focusingSigmaDb !== 0
  }

  /** The scatter of an echo of typical strength. */
  get amplitudeSigmaDb(): number {
    if (this.noise.floorRatio === 0) return this.noise.sigmaDb
    const logOf = (one: Datum): number =>
      Math.log(echoSigmaDb(this.noise, one.thresholdDb - one.modelledDb))
    return Math.exp(mean(this.data, logOf) ?? NaN)
  }

  /** Fits again, with evidence from elsewhere. */
  takeIn(evidence: readonly Quadratic[]): void {
    for (let round = 0; round < 2; round++) this.step(evidence)
  }

  /** Each echo's loss, with what fading and the threshold do to it on average taken out. */
  measuredLosses(slot: Slot): { datum: Datum; lossDb: number; weight: number }[] {
    const biasDb = fadingBiasDb(this.noise).db
    return slot.residuals().map((residual) => {
      const { db, weight } = workingResidual(this.noise, residual)
      const { datum } = residual
      return { datum, lossDb: datum.loss.echo.lossDb + residual.db - db - biasDb, weight }
    })
  }

  /** A change of power leaves the threshold and one of the receiver's gain moves it; the higher counts. */
  private findThresholds(): void {
    const { data, slots, values } = this
    const echoes = data.map(({ loss }) => loss.echo)
    const gainsDb = slots.flatMap((slot) => {
      const gainDb = slot.gainDb(values)
      return slot.data.map(({ sounding }) => gainDb - slot.offsetsDb[sounding])
    })
    const isSteady = (deviation(gainsDb) ?? 0) < THRESHOLD.steadyGainDb
    if (isSteady && data[0].thresholdDb !== Infinity) return
    const edgesAt = (share: number): number[] =>
      thresholdsDb(
        echoes.map(({ frequencyMHz }) => frequencyMHz),
        echoes.map(({ amplitudeDb }, i) => amplitudeDb - share * gainsDb[i]),
      ).map((db, i) => db + share * gainsDb[i])
    const fixedDb = edgesAt(0)
    const movingDb = isSteady ? fixedDb : edgesAt(1)
    echoes.forEach(({ lossDb, amplitudeDb }, i) => {
      data[i].thresholdDb = lossDb + amplitudeDb - Math.max(fixedDb[i], movingDb[i])
    })
  }

  private remodel(): void {
    const biasDb = fadingBiasDb(this.noise).db
    for (const slot of this.slots) slot.model(slot.quantities(this.values), biasDb)
  }

  /** One round of the fit, under the present scatter and with any further evidence. */
  private step(further: readonly Quadratic[], isFirst = false): Tally[] {
    const { slots, unknowns, noise, scatter } = this
    // Focusing keeps the mean power as fading does, but its law is less sure.
    const biasSigmaDb = Math.hypot(
      fadingBiasDb(noise).sigmaDb,
      FADING.dbPerVariance * scatter.focusing ** 2,
      FADING.leastSigmaDb / 10,
    )
    unknowns.constants.precision[BIAS * (unknowns.constants.count + 1)] = biasSigmaDb ** -2
    const own = slots.map((slot) =>
      slot.linearise(slot.quantities(this.values), noise, scatter, isFirst),
    )
    const tame = slots.filter(({ isWild }) => !isWild)
    const mayLeaveOut = slots.length >= FEWEST_LEARNING_SLOTS && 2 * tame.length > own.length
    this.counted = mayLeaveOut ? tame : slots
    this.quadratics = [...own.filter((_, i) => !(mayLeaveOut && slots[i].isWild)), ...further]
    const mostSteps = Math.ceil(MOST_STEPS / slots.length) + (isFirst ? 2 : 0)
    const descent = descend(unknowns, this.quadratics, this.values, mostSteps)
    ;({ values: this.values, curvature: this.curvature, downhill: this.downhill } = descent)
    this.remodel()
    return slots.map((slot, i) => {
      const change = slot.quantities(this.values).map((value, j) => value - own[i].centre[j])
      return slot.settle(change, scatter)
    })
  }

  /** MacKay's updates of all variances. Gives the largest relative change. */
  private learn(tallies: readonly Tally[]): number {
    const { slots, unknowns, setting } = this
    const before = [this.noise.sigmaDb, this.scatter.focusing, this.scatter.gain]
    const covariance = this.curvature.inverse()
    let usedCount = sum(slots, (slot) => slot.usedCount)
    let widening = 0
    for (const group of unknowns.groups) {
      const { first, count, precision, scale } = group
      let leftToPrior = 0
      for (let i = 0; i < count; i++) {
        const at = (first + i) * unknowns.size + first
        leftToPrior += dot(covariance.subarray(at, at + count), precision.subarray(i * count))
      }
      const decided = Math.max(0, count - leftToPrior / scale ** 2)
      usedCount += decided
      if (group.widestScale === 1) continue
      const own = this.values.subarray(first, first + count)
      const squares = dot(own, multiply(precision, own))
      const variance = (squares + STUDENT_DEGREES.scale) / (decided + STUDENT_DEGREES.scale)
      group.scale = Math.min(Math.sqrt(Math.max(1, variance)), group.widestScale)
      widening = Math.max(widening, Math.abs(Math.log(group.scale / scale)))
    }

    this.findThresholds()
    const residuals = slots.flatMap((slot) => slot.residuals())
    const freeCount = Math.max(residuals.length - usedCount, 1)
    this.noise = learnNoise(residuals, freeCount, this.noise, setting.path.amplitudeSigmaDb)
    this.remodel()
    if (slots.length >= FEWEST_LEARNING_SLOTS) this.scatter = this.learntScatter(tallies)
    if (this.isWavyDay)
      for (const group of unknowns.lastingFocusing)
        group.scale = Math.max(1, this.scatter.focusing / QUIET_FOCUSING.db)
    const after = [this.noise.sigmaDb, this.scatter.focusing, this.scatter.gain]
    return Math.max(
      widening / 2,
      ...after.map((now, j) => Math.abs(Math.log(now / before[j]) || 0)),
    )
  }

  private learntScatter(tallies: readonly Tally[]): Scatter {
    const learnt = { ...this.scatter }
    for (const kind of SCATTER_KINDS) {
      if (kind === 'focusing' && this.setting.path.focusingSigmaDb !== null) continue
      if (kind in RELATIVE_SCATTER && this.setting.hasRelativeLevels) continue
      const seen = learnt[kind] ** 2 * sum(tallies, (tally) => tally[kind].squares)
      const count = sum(tallies, (tally) => tally[kind].count)
      const usual = SCATTER_PRIOR_COUNT * this.usualScatter[kind] ** 2
      learnt[kind] = Math.sqrt((seen + usual) / (count + SCATTER_PRIOR_COUNT))
    }
    return learnt
  }

  /**
   * What the data say of a loss that the model lacks, in units of `lossDb`, and how the unknowns
   * would move if one unit of it were in the data.
   */
  probe(lossDb: (datum: Datum) => number): { size: number; sigma: number; shift: Float64Array } {
    const coupling = new Float64Array(this.values.length)
    let [pull, information] = [0, 0]
    for (const slot of this.counted) {
      const own = slot.probe(lossDb)
      pull += own.pull
      information += own.information
      addGradient(coupling, slot, slopesOf(slot, slot.quantities(this.values)), own.coupling)
    }
    const shift = this.curvature.solve(coupling)
    const left = Math.max(information - dot(coupling, shift), 1e-12)
    return { size: (pull - dot(shift, this.downhill)) / left, sigma: 1 / Math.sqrt(left), shift }
  }
}

/** A path that states its focusing has the other slow scatter in proportion, at first. */
function usualScatterOf({ path, hasRelativeLevels }: Setting): Scatter {
  const factor = (path.focusingSigmaDb ?? USUAL_SCATTER.focusing) / USUAL_SCATTER.focusing
  const usual = Object.fromEntries(
    SCATTER_KINDS.map((kind) => [kind, factor * USUAL_SCATTER[kind]]),
  )
  return { ...(usual as Scatter), ...(hasRelativeLevels && RELATIVE_SCATTER) }
}
