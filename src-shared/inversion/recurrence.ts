import { message } from '../model/message'
import type { CollisionPoint, Inversion } from '../model/result'
import {
  DB_PER_NEPER,
  DENSITY_PER_CM3_AT_1_MHZ,
  LIGHT_KM_PER_MS,
  RADIANS_PER_DEGREE,
} from '../model/units'
import { interpolate } from '../numerics/grid'
import { medianOf } from '../numerics/robust'
import { FEWEST_AMPLITUDES } from './collisions/assumptions'
import { isMeasured } from './collisions/losses'
import { withoutAmplitudes } from './collisions/one-sounding'
import { judged } from './collisions/profile'
import { profileOfPoints } from './rays/sounding-rays'

export interface RecurrenceRay {
  readonly frequencyMHz: number
  readonly delayMs: number
  readonly elevationSine: number
  readonly apexKm: number
  readonly apexPerCm3: number
  readonly theoryPerS: number
  /** The loss beyond spreading. */
  readonly absorptionDb: number
}

/** Tuned on the paper's case. It gives no height for the base of the ionosphere; 80 to 90 km works. */
const BASE_KM = 85

/**
 * Equations (19) to (26) of the paper, one row a ray:
 *   Θⱼ = (Lⱼωⱼ² − Lⱼ₋₁ωⱼ₋₁²)/(t_mⱼ − t_mⱼ₋₁),  ν = Θ/ωp² at the apex.
 * A row is resolved where the amplitudes' noise moves it by less than half; a null `sigmaDb` means
 * that the response is unknown, and then none is.
 */
export function recurrence(
  rays: readonly RecurrenceRay[],
  sigmaDb: number | null,
): CollisionPoint[] {
  const rising = rays.toSorted((a, b) => a.apexKm - b.apexKm)
  // ω and ωp appear only in their ratio, so megahertz serve for both.
  const weightedLoss = ({ absorptionDb, frequencyMHz }: RecurrenceRay): number =>
    (absorptionDb / DB_PER_NEPER) * frequencyMHz ** 2
  const gains = rising.map(
    (ray, j) => weightedLoss(ray) - (j > 0 ? weightedLoss(rising[j - 1]) : 0),
  )
  return rising.map((ray, j) => {
    const startMs =
      j > 0 ? rising[j - 1].delayMs / 2 : BASE_KM / ray.elevationSine / LIGHT_KM_PER_MS
    const gain = gains[j]
    // Judged by its neighbours too, or a row that noise has inflated would pass for a good one.
    const usualGain = Math.min(gain, medianOf(gains.slice(Math.max(0, j - 3), j + 4)))
    const theta = (1000 * gain) / (ray.delayMs / 2 - startMs)
    const perS = theta / (ray.apexPerCm3 / DENSITY_PER_CM3_AT_1_MHZ)
    const isPositive = perS > 0 && Number.isFinite(perS)
    const gainSigma = Math.SQRT2 * weightedLoss({ ...ray, absorptionDb: sigmaDb ?? Infinity })
    const resolved = isPositive && gainSigma < usualGain / 2
    return {
      heightKm: ray.apexKm,
      perS: isPositive ? perS : null,
      lowPerS: null,
      highPerS: null,
      theoryPerS: ray.theoryPerS,
      state: resolved ? 'resolved' : 'unresolved',
      resolved,
    }
  })
}

/** A result as the published method gives it, which knows one ordinary hop and no field. */
export function recurrenceOf(
  inversion: Inversion,
  hasField = inversion.echoes.some(({ mode }) => mode === 'X'),
): Inversion {
  const { echoes, density, collisions, amplitudeSigmaDb } = inversion
  const ordinary = echoes.filter(isMeasured).filter(({ mode, hop }) => mode === 'O' && hop === 1)
  const calibrated = ordinary.filter(({ absorptionDb }) => absorptionDb !== null)
  const isCalibrated = calibrated.length > 0
  const used = isCalibrated ? calibrated : ordinary
  const method = 'recurrence'
  if (used.length < FEWEST_AMPLITUDES || collisions.length === 0)
    return { ...inversion, ...withoutAmplitudes(used.length), method }

  const profile = profileOfPoints(density)
  const heightsKm = collisions.map(({ heightKm }) => heightKm)
  const logTheories = collisions.map(({ theoryPerS }) => Math.log(theoryPerS))
  const rays = used.map((echo) => ({
    ...echo,
    elevationSine: Math.sin(echo.elevationDeg * RADIANS_PER_DEGREE),
    apexPerCm3: profile.at(echo.apexKm),
    theoryPerS: Math.exp(interpolate(heightsKm, logTheories, echo.apexKm)),
    absorptionDb: echo.absorptionDb ?? echo.lossDb,
  }))
  const points = recurrence(rays, isCalibrated ? amplitudeSigmaDb : null)
  const failed = inversion.checks.filter(({ code }) => code !== 'far-from-theory')
  const fitted = isCalibrated ? points.filter(({ perS }) => perS !== null) : []
  return {
    ...inversion,
    ...judged(points, failed, fitted),
    method,
    lowerLossDb: null,
    warnings: [
      ...inversion.warnings,
      ...(hasField ? [message('warning.recurrenceIgnoresField')] : []),
    ],
    limits: [message(isCalibrated ? 'limit.recurrence' : 'limit.recurrenceUncalibrated')],
  }
}
