import { min } from 'd3-array'
import { message } from '../../model/message'
import type { ResolvedPath } from '../../model/path'
import type { DensityPoint, Inversion } from '../../model/result'
import { RADIANS_PER_DEGREE } from '../../model/units'
import type { EchoRay } from '../rays/echo-rays'
import { collisionFits } from './fits'
import { scatterDb } from './amplitude-noise'
import { limitsOf } from './limits'
import { fitLosses, withDraws, type LossFit } from './loss-fit'
import { hasValley, lowerKernelDb, type Loss } from './losses'
import { USUAL_LOWER_LOSS_DB } from './priors'
import { recurrence } from '../recurrence'
import { collisionPoints, lowerLossEstimate } from './regularised'
import type { Response } from '../response'
import type { SoundingRays } from '../rays/sounding-rays'

export type CollisionResult = Pick<
  Inversion,
  'collisions' | 'fits' | 'lowerLossDb' | 'amplitudeSigmaDb' | 'warnings' | 'limits'
>

export const FEWEST_AMPLITUDES = 5

export const withoutAmplitudes = (count: number): CollisionResult => ({
  collisions: [],
  fits: { two: null, four: null },
  lowerLossDb: null,
  amplitudeSigmaDb: null,
  warnings: [],
  limits: [message('limit.noAmplitudes', { count, needed: FEWEST_AMPLITUDES })],
})

/** What a fit says of ν, for a single sounding or for an average. */
export function describeFit(
  unsampled: LossFit,
  losses: readonly Loss[],
  path: ResolvedPath,
  density: readonly DensityPoint[],
  lowerKernel: Float64Array,
): CollisionResult {
  const fit = withDraws(unsampled)
  const collisions = collisionPoints(fit, losses, density)
  const lowerLossDb = lowerLossEstimate(fit, losses, lowerKernel)
  const { sigmaDb } = fit.noise
  const statedDb = path.amplitudeSigmaDb
  const isUnderstated = statedDb !== null && sigmaDb > 2 * statedDb + 0.1
  return {
    collisions,
    fits: collisionFits(collisions.filter(({ resolved }) => resolved)),
    lowerLossDb,
    amplitudeSigmaDb: sigmaDb,
    warnings: isUnderstated
      ? [message('warning.noiseUnderstated', { db: sigmaDb.toFixed(1), statedDb })]
      : [],
    limits: limitsOf(fit, losses, collisions, lowerLossDb, path),
  }
}

export function usualLowerLossDb(density: readonly DensityPoint[]): readonly number[] {
  if (density[0].heightSigmaKm === null) return USUAL_LOWER_LOSS_DB.givenDensity
  return USUAL_LOWER_LOSS_DB[hasValley(density) ? 'withELayer' : 'withoutELayer']
}

export function byRegularisedFit(
  { profile, points }: SoundingRays,
  losses: readonly Loss[],
  path: ResolvedPath,
  response: Response,
): { result: CollisionResult; fit: LossFit } {
  const fit = fitLosses(losses, {
    response,
    statedSigmaDb: path.amplitudeSigmaDb,
    usualLowerLossDb: usualLowerLossDb(points),
  })
  const lowerKernel = lowerKernelDb(profile, path, min(losses, ({ apexKm }) => apexKm) ?? 0)
  return { result: describeFit(fit, losses, path, points, lowerKernel), fit }
}

/** The published method, which knows one ordinary hop and no field. */
export function byRecurrence(
  { profile }: SoundingRays,
  lossOfRay: ReadonlyMap<EchoRay, Loss>,
  path: ResolvedPath,
  response: Response,
): CollisionResult {
  const ordinary = [...lossOfRay].filter(([, { mode, hop }]) => mode === 'O' && hop === 1)
  const knownDb = ({ frequencyMHz, elevationDeg }: Loss): number | undefined =>
    response(frequencyMHz, elevationDeg)?.db
  const calibrated = ordinary.filter(([, loss]) => knownDb(loss) !== undefined)
  const used = calibrated.length > 0 ? calibrated : ordinary
  if (used.length < FEWEST_AMPLITUDES) return withoutAmplitudes(used.length)

  const sigmaDb = path.amplitudeSigmaDb ?? scatterDb(used.map(([, loss]) => loss))
  const rays = used.map(([{ echo }, loss]) => ({
    frequencyMHz: loss.frequencyMHz,
    delayMs: echo.point.delayMs,
    elevationSine: Math.sin(loss.elevationDeg * RADIANS_PER_DEGREE),
    apexKm: loss.apexKm,
    apexPerCm3: profile.at(loss.apexKm),
    absorptionDb: loss.lossDb + (knownDb(loss) ?? 0),
  }))
  const isCalibrated = calibrated.length > 0
  const collisions = recurrence(rays, isCalibrated ? sigmaDb : null)
  return {
    collisions,
    fits: collisionFits(isCalibrated ? collisions.filter(({ perS }) => perS !== null) : []),
    lowerLossDb: null,
    amplitudeSigmaDb: sigmaDb,
    warnings: path.field ? [message('warning.recurrenceIgnoresField')] : [],
    limits: [message(isCalibrated ? 'limit.recurrence' : 'limit.recurrenceUncalibrated')],
  }
}
