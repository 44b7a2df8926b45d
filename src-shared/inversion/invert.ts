import type { Calibration } from '../model/calibration'
import type { Check } from '../model/check'
import { message, Refusal } from '../model/message'
import type { PathSettings, ResolvedPath } from '../model/path'
import type {
  FailedInversion,
  Inversion,
  InversionOutcome,
  Method,
  ModelledEcho,
} from '../model/result'
import type { TraceSounding } from '../model/sounding'
import { LIGHT_KM_PER_MS, RADIANS_PER_DEGREE } from '../model/units'
import { sourceLevelDbuvm } from '../physics/losses'
import type { ProfileSource } from '../physics/paper'
import { resolvePath } from '../physics/resolve-path'
import { solarZenithDeg } from '../physics/sun'
import { isMeasured } from './collisions/losses'
import { fitOneSounding } from './collisions/one-sounding'
import type { EchoRay } from './rays/echo-rays'
import { raysOfSounding } from './rays/sounding-rays'
import { spreadingSigmasDb } from './rays/spreading-error'
import { recurrenceOf } from './recurrence'
import { responseOf, type Response } from './response'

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
  const { timeUtcMs, site, relativeLevels = false, levelScaleSigma = 0 } = sounding
  const { path, warnings } = resolvePath(settings, site, timeUtcMs)
  const response = responseOf(path, calibration, relativeLevels)
  if (relativeLevels) warnings.push(message('warning.relativeLevels'))
  const traced = raysOfSounding(sounding, path, density)
  const sigmasDb = spreadingSigmasDb(traced.rays, traced.delaySigmaKm)
  const echoes = traced.rays.map((ray) => echoOfRay(ray, sigmasDb.get(ray) ?? 0, path, response))
  const zenithDeg = path.midpoint && solarZenithDeg(path.midpoint, timeUtcMs)
  const { modelledDb, ...result } = fitOneSounding(
    { timeUtcMs, zenithDeg, path, density: traced.points, echoes: echoes.filter(isMeasured) },
    { path, response, hasRelativeLevels: relativeLevels, levelScaleSigma },
    [...checks, ...traced.checks],
  )
  const inversion: Inversion = {
    ok: true,
    method: 'regularised',
    foF2MHz: traced.foF2MHz,
    hmF2Km: traced.hmF2Km,
    foEMHz: traced.foEMHz,
    density: traced.points,
    ...result,
    clockOffset: traced.clockOffset,
    echoes: echoes.map((echo) => ({ ...echo, modelAmplitudeDb: modelledDb.get(echo) ?? null })),
    warnings: [...warnings, ...traced.warnings, ...result.warnings],
  }
  return method === 'recurrence' ? recurrenceOf(inversion, path.field !== null) : inversion
}

function echoOfRay(
  { echo, shot, spreadingDb }: EchoRay,
  spreadingSigmaDb: number,
  { powerW }: ResolvedPath,
  response: Response,
): ModelledEcho {
  const { frequencyMHz, hop, delayMs, amplitudeDb } = echo.point
  const elevationDeg = Math.acos(Math.hypot(shot.sx, shot.sy)) / RADIANS_PER_DEGREE
  const known = response(frequencyMHz, elevationDeg)
  const lossDb = amplitudeDb === null ? null : sourceLevelDbuvm(powerW) - spreadingDb - amplitudeDb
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
    modelAmplitudeDb: null,
    lossDb,
    spreadingSigmaDb,
    // A second hop also holds the ground's loss, which is not known well enough to take out.
    absorptionDb: lossDb !== null && known && hop === 1 ? lossDb + known.db : null,
  }
}
