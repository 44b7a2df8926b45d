import { mean } from 'd3-array'
import { message, type Message } from '../../model/message'
import type { ResolvedPath } from '../../model/path'
import type { CollisionPoint, Estimate } from '../../model/result'
import type { LossFit } from './loss-fit'
import type { Loss } from './losses'
import { separatesResponse } from './regularised'

const NOISY_DB = 0.7
const LOOSE_CALIBRATION_DB = 0.7
const FEW_ECHOES = 40
const STRONG_LOWER_LOSS_DB = 1

/** What holds this result back, each with its remedy, the weightiest first. */
export function limitsOf(
  fit: LossFit,
  losses: readonly Loss[],
  points: readonly CollisionPoint[],
  lowerLossDb: Estimate,
  path: ResolvedPath,
): Message[] {
  if (!separatesResponse(losses, fit)) return [message('limit.responseUnknown')]
  const responses = losses.map((loss) => fit.model.response(loss.frequencyMHz, loss.elevationDeg))
  const unknownCount = responses.filter((response) => response === null).length
  const calibrationDb = mean(responses, (response) => response?.sigmaDb) ?? 0
  const noiseDb = fit.noise.sigmaDb / Math.sqrt(mean(losses, ({ count }) => count) ?? 1)
  const isAveraged = losses.some(({ count }) => count > 1)
  const limits = [
    unknownCount === losses.length && message('limit.differencesOnly'),
    unknownCount > 0 &&
      unknownCount < losses.length &&
      message('limit.partlyCalibrated', { count: unknownCount }),
    noiseDb > NOISY_DB &&
      message(isAveraged ? 'limit.averageLonger' : 'limit.noise', { db: noiseDb.toFixed(1) }),
    calibrationDb > LOOSE_CALIBRATION_DB &&
      message('limit.calibration', { db: calibrationDb.toFixed(1) }),
    losses.length < FEW_ECHOES &&
      !points.every(({ resolved }) => resolved) &&
      message('limit.fewEchoes', { count: losses.length }),
    path.field !== null && losses.every(({ mode }) => mode === 'O') && message('limit.noX'),
    lowerLossDb.resolved && lowerLossDb.low > STRONG_LOWER_LOSS_DB && message('limit.lowerLoss'),
  ].filter((limit) => limit !== false)
  return limits.length > 0 ? limits : [message('limit.profileEnds')]
}
