// Checks on amplitudes. Most ask the fit one question: would a loss that the model lacks explain more?
import { greatest, groups, least, max, mean, min, pairs, range, rollup, sum } from 'd3-array'
import type { Check, CheckCode } from '../../model/check'
import { message, type Message, type MessageParams } from '../../model/message'
import { medianOf, robustSigma } from '../../numerics/robust'
import { CHECK_LIMITS as LIMITS } from './assumptions'
import type { Datum } from './bins'
import type { Fit } from './fit'
import { traceKey, type MeasuredEcho } from './losses'
import { echoSigmaDb } from './noise'
import type { Slot } from './slot'

export const check = (code: CheckCode, key: Message['key'], params?: MessageParams): Check => ({
  code,
  message: message(key, params),
})

const roundDb = (db: number): string => Math.abs(db).toFixed(0)

/** Those that hold for all of a fit's soundings together. */
export function checksOfFit(fit: Fit): Check[] {
  const { setting, noise, scatter, data } = fit
  const knownOf = ({ loss: { echo } }: Datum): ReturnType<typeof setting.response> =>
    setting.response(echo.frequencyMHz, echo.elevationDeg)
  // Without waves nothing stands for the model's own errors, which all soundings repeat.
  const repeats = fit.isWavyDay ? 1 : Math.sqrt(sum(fit.slots, (slot) => slot.observations.length))
  /** The extra loss of these echoes, where it stands out. */
  const faultDb = (isAffected: (datum: Datum) => boolean): number | null => {
    if (data.filter(isAffected).length < LIMITS.fewestEchoes) return null
    const { size, sigma } = fit.probe((datum) => +isAffected(datum))
    return Math.abs(size) > Math.max(LIMITS.sigmas * repeats * sigma, LIMITS.leastMisfitDb)
      ? size
      : null
  }
  const checks: Check[] = []
  const [modesDb, hopsDb] = [
    data.some(({ loss }) => loss.echo.mode === 'O') &&
      faultDb(({ loss }) => loss.echo.mode === 'X'),
    data.some(({ loss }) => loss.echo.hop === 1) && faultDb(({ loss }) => loss.echo.hop > 1),
  ]
  if (modesDb) checks.push(check('modes-disagree', 'check.modesDisagree', { db: roundDb(modesDb) }))
  if (hopsDb) checks.push(check('hops-disagree', 'check.hopsDisagree', { db: roundDb(hopsDb) }))

  const calibrated = data.filter(knownOf)
  const bands = groups(calibrated, ({ loss }) => Math.floor(loss.echo.frequencyMHz))
    .filter(([, band]) => band.length >= LIMITS.fewestEchoes)
    .map(([, band]) => {
      const db = medianOf(band.map((one) => one.loss.echo.lossDb + (knownOf(one)?.db ?? 0)))
      const sigmaDb = Math.hypot(
        ...[scatter.focusing, scatter.gain].map((one) => one / Math.sqrt(fit.slots.length)),
        Math.min(noise.sigmaDb, LIMITS.worstScatterDb) / Math.sqrt(band.length),
        mean(band, (one) =>
          Math.hypot(knownOf(one)?.sigmaDb ?? 0, one.loss.echo.spreadingSigmaDb),
        ) ?? 0,
      )
      return { db, limitDb: Math.max(LIMITS.sigmas * sigmaDb, LIMITS.leastMisfitDb) }
    })
  const strongest = least(bands, ({ db, limitDb }) => db + limitDb)
  // An offset far beyond the model's reach is not fitted at all, and passes for scatter.
  const unfittedDb = medianOf(
    calibrated.map(({ loss, modelledDb }) => loss.echo.lossDb - modelledDb),
  )
  const isOffset =
    Math.abs(unfittedDb) > LIMITS.worstScatterDb ||
    (min(bands, ({ db }) => db) ?? 0) > LIMITS.mostAbsorptionDb
  if (strongest && strongest.db < -strongest.limitDb)
    checks.push(check('stronger-than-free-space', 'check.tooStrong', { db: roundDb(strongest.db) }))
  else if (isOffset || faultDb((datum) => knownOf(datum) !== null))
    checks.push(check('level-offset', 'check.levelOffset'))
  if (noise.sigmaDb > LIMITS.worstScatterDb && !isOffset)
    checks.push(check('misfit', 'check.scatter', { db: roundDb(noise.sigmaDb) }))
  return checks
}

/** A trace that the model misses as a whole, or levels that wander far more than usual. */
export function checksOfSlot({ noise }: Fit, slot: Slot): Check[] {
  const traces = groups(slot.residuals(), ({ datum }) => traceKey(datum.loss.echo))
    .filter(([, trace]) => trace.length >= LIMITS.fewestEchoes)
    .map(([, trace]) => {
      const sigmaDb = medianOf(
        trace.map((one) => Math.hypot(echoSigmaDb(noise, one.marginDb), one.doubtDb)),
      )
      const db = medianOf(trace.map((one) => one.db))
      const excess = Math.abs(db) / Math.max(LIMITS.traceSigmas * sigmaDb, LIMITS.leastMisfitDb)
      return { echo: trace[0].datum.loss.echo, db, excess }
    })
  const worst = greatest(traces, ({ excess }) => excess)
  if (worst && worst.excess > 1) {
    const { mode, hop } = worst.echo
    return [check('misfit', 'check.traceMisfit', { mode, hop, db: roundDb(worst.db) })]
  }
  return slot.isWild ? [check('misfit', 'check.wander')] : []
}

/** A step of gain within one sweep. The model is smooth, so it cannot hide one from its neighbours. */
export function checksOfSweep({ data, setting, values, unknowns }: Fit): Check[] {
  const knots = values.subarray(unknowns.response.first)
  const all = data
    .map(({ loss: { echo, doubtDb }, modelledDb, knotsDb, firstKnot }) => ({
      mHz: echo.frequencyMHz,
      db: echo.lossDb - modelledDb + sum(knotsDb, (db, j) => db * knots[firstKnot + j]),
      doubtDb,
    }))
    .sort((a, b) => a.mHz - b.mHz)
  const sigmaDb = robustSigma(pairs(all, (a, b) => (a.db - b.db) / Math.SQRT2))
  const echoes = all.filter(({ doubtDb }) => doubtDb < Math.max(sigmaDb, LIMITS.leastStepDb / 3))
  const levelDb = (from: number, to: number): number =>
    medianOf(echoes.slice(from, to).map(({ db }) => db))
  const steps = LIMITS.stepEchoes.flatMap((count) => {
    const jumps = range(count, echoes.length - count + 1)
      .filter((i) => echoes[i + count - 1].mHz - echoes[i - count].mHz <= LIMITS.stepBandMHz)
      .map((i) => ({ mHz: echoes[i].mHz, db: levelDb(i, i + count) - levelDb(i - count, i) }))
    // The error of a difference of two medians; neighbours that fade together make it larger.
    const usualDb = Math.max(
      sigmaDb * Math.sqrt(Math.PI / count),
      robustSigma(jumps.map(({ db }) => db)),
    )
    return jumps.map(({ mHz, db }) => {
      const leastDb = setting.response(mHz, 90)
        ? LIMITS.leastStepDb
        : LIMITS.leastUncalibratedStepDb
      return { mHz, excess: Math.abs(db) / Math.max(leastDb, LIMITS.stepSigmas * usualDb) }
    })
  })
  const step = greatest(steps, ({ excess }) => excess)
  return step && step.excess > 1
    ? [check('gain-step', 'check.gainStep', { mHz: step.mHz.toFixed(1) })]
    : []
}

/** Levels pile up at the top. Coarse steps of level put many there too, but more at the next. */
export function clipping(echoes: readonly MeasuredEcho[]): Check[] {
  const counts = rollup(
    echoes,
    ({ length }) => length,
    ({ amplitudeDb }) => Math.round(amplitudeDb * 1000),
  )
  const [[top, count], ...lower] = [...counts].sort(([a], [b]) => b - a)
  const usual = max(lower.slice(0, 3), ([, other]) => other) ?? 0
  const isPiled = count >= Math.max(2 * LIMITS.fewestEchoes, LIMITS.clippedShare * echoes.length)
  return isPiled && count > LIMITS.clippedFactor * usual
    ? [check('clipping', 'check.clipping', { count, db: (top / 1000).toFixed(1) })]
    : []
}

/** The slots on either side of a lasting step of gain, each with its check. */
export function gainSteps(fit: Fit): Map<Slot, Check> {
  const { slots, values } = fit
  const span = LIMITS.stepSlots
  const gainsDb = slots.map((slot) => slot.gainDb(values))
  const sigmaDb = robustSigma(gainsDb.slice(1).map((db, i) => db - gainsDb[i]))
  const found = new Map<Slot, Check>()
  for (let i = span; i + span <= slots.length; i++) {
    const lastingDb = medianOf(gainsDb.slice(i, i + span)) - medianOf(gainsDb.slice(i - span, i))
    // A step within a slot shows as two halves.
    const suddenDb = Math.max(
      ...[i, i + 1].map((k) => Math.abs((gainsDb[k] ?? gainsDb[i]) - gainsDb[i - 1])),
    )
    const limitDb = Math.max(LIMITS.leastStepDb, LIMITS.stepSigmas * sigmaDb)
    if (Math.min(Math.abs(lastingDb), suddenDb) < limitDb) continue
    const step = check('gain-step', 'check.gainStepInTime', { db: roundDb(lastingDb) })
    found.set(slots[i - 1], step).set(slots[i], step)
  }
  return found
}
