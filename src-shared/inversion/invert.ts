import type { Calibration } from '../model/calibration'
import type { Check } from '../model/check'
import { message, Refusal } from '../model/message'
import type { PathSettings } from '../model/path'
import type {
  FailedInversion,
  Inversion,
  InversionOutcome,
  Method,
  ModelledEcho,
} from '../model/result'
import type { TraceSounding } from '../model/sounding'
import { LIGHT_KM_PER_MS, RADIANS_PER_DEGREE } from '../model/units'
import type { ProfileSource } from '../physics/paper'
import { resolvePath } from '../physics/resolve-path'
import {
  byRecurrence,
  byRegularisedFit,
  FEWEST_AMPLITUDES,
  withoutAmplitudes,
} from './collisions/collisions'
import type { EchoRay } from './rays/echo-rays'
import type { LossFit } from './collisions/loss-fit'
import { lossesOf, type Loss } from './collisions/losses'
import { responseOf, type Response } from './response'
import { raysOfSounding } from './rays/sounding-rays'

export interface InversionOptions {
  readonly method?: Method
  /** Replaces the density from the delays. */
  readonly density?: ProfileSource
  readonly calibration?: Calibration
  /** Checks that failed before the inversion, such as that of a doubtful trace. */
  readonly checks?: readonly Check[]
}

/** N(h) and ν(h) of one sounding. A trace that cannot be inverted gives a reason, not an error. */
export function invertSounding(
  sounding: TraceSounding,
  settings: PathSettings,
  options: InversionOptions = {},
): InversionOutcome {
  return orFailure(() => invert(sounding, settings, options))
}

export function orFailure<T>(attempt: () => T): T | FailedInversion {
  try {
    return attempt()
  } catch (error) {
    if (error instanceof Refusal) return { ok: false, reason: error.reason }
    throw error
  }
}

function invert(
  sounding: TraceSounding,
  settings: PathSettings,
  { method = 'regularised', density, calibration, checks = [] }: InversionOptions,
): Inversion {
  const { path, warnings } = resolvePath(settings, sounding.site, sounding.timeUtcMs)
  const response = responseOf(path, calibration, sounding.relativeLevels ?? false)
  if (sounding.relativeLevels) warnings.push(message('warning.relativeLevels'))
  const traced = raysOfSounding(sounding, path, density)
  const lossOfRay = lossesOf(traced.rays, path, traced.points, traced.delaySigmaKm)
  const losses = [...lossOfRay.values()]
  const { result, fit } =
    losses.length < FEWEST_AMPLITUDES
      ? { result: withoutAmplitudes(losses.length), fit: null }
      : method === 'recurrence'
        ? { result: byRecurrence(traced, lossOfRay, path, response), fit: null }
        : byRegularisedFit(traced, losses, path, response)
  return {
    ok: true,
    method,
    foF2MHz: traced.foF2MHz,
    hmF2Km: traced.hmF2Km,
    foEMHz: traced.foEMHz,
    density: traced.points,
    ...result,
    clockOffset: traced.clockOffset,
    checks: [...checks, ...traced.checks],
    echoes: traced.rays.map((ray) => modelledEcho(ray, lossOfRay.get(ray), fit, response)),
    warnings: [...warnings, ...traced.warnings, ...result.warnings],
  }
}

function modelledEcho(
  { echo, shot }: EchoRay,
  loss: Loss | undefined,
  fit: LossFit | null,
  response: Response,
): ModelledEcho {
  const { frequencyMHz, hop, delayMs, amplitudeDb } = echo.point
  const elevationDeg = Math.acos(Math.hypot(shot.sx, shot.sy)) / RADIANS_PER_DEGREE
  const known = response(frequencyMHz, elevationDeg)
  return {
    frequencyMHz,
    mode: echo.wave.mode,
    hop,
    delayMs,
    amplitudeDb,
    elevationDeg,
    bearingOffsetDeg: Math.atan2(shot.sy, shot.sx) / RADIANS_PER_DEGREE,
    apexKm: shot.apexKm,
    modelDelayMs: (hop * shot.groupPathKm) / LIGHT_KM_PER_MS,
    modelAmplitudeDb:
      loss && fit && amplitudeDb !== null ? amplitudeDb + loss.lossDb - fit.modelledDb(loss) : null,
    lossDb: loss?.lossDb ?? null,
    spreadingSigmaDb: loss?.spreadingSigmaDb ?? 0,
    // A second hop also holds the ground's loss, which is not known well enough to take out.
    absorptionDb: loss && known && hop === 1 ? loss.lossDb + known.db : null,
  }
}
