import { mean } from 'd3-array'
import { message, type Message } from '../../model/message'
import { RESOLVED_SIGMA } from './assumptions'
import type { SlotEstimate } from './estimates'
import type { Fit } from './fit'
import type { Slot } from './slot'

/** Beyond these, a remedy is worth naming. They change no number. */
const NOISY_DB = 0.7
const LOOSE_CALIBRATION_DB = 0.7
const FEW_ECHOES = 40
const FEW_SLOTS = 24
const STRONG_LOWER_LOSS_DB = 1

/** What holds this result back, each with its remedy, the weightiest first. */
export function limitsOf(
  fit: Fit,
  slot: Slot,
  { logSigmas, lowerLossDb }: SlotEstimate,
): Message[] {
  const { setting, noise, scatter, slots } = fit
  if (!fit.separatesResponse) return [message('limit.responseUnknown')]
  const echoes = slot.data.map(({ loss }) => loss.echo)
  const responses = echoes.map((echo) => setting.response(echo.frequencyMHz, echo.elevationDeg))
  const unknownCount = responses.filter((response) => response === null).length
  const calibrationDb = mean(responses, (response) => response?.sigmaDb) ?? 0
  const isAlone = slots.length === 1 && slot.observations.length === 1
  const isWanting = logSigmas.some((sigma) => sigma > RESOLVED_SIGMA)
  const scatterDb = Math.hypot(noise.sigmaDb, scatter.focusing)
  const limits = [
    !isAlone && isWanting && slots.length < FEW_SLOTS && message('limit.shortDay'),
    unknownCount === echoes.length && isAlone && message('limit.differencesOnly'),
    unknownCount > 0 &&
      unknownCount < echoes.length &&
      message('limit.partlyCalibrated', { count: unknownCount }),
    isAlone && scatterDb > NOISY_DB && message('limit.noise', { db: scatterDb.toFixed(1) }),
    calibrationDb > LOOSE_CALIBRATION_DB &&
      message('limit.calibration', { db: calibrationDb.toFixed(1) }),
    echoes.length < FEW_ECHOES && isWanting && message('limit.fewEchoes', { count: echoes.length }),
    setting.path.field !== null && echoes.every(({ mode }) => mode === 'O') && message('limit.noX'),
    lowerLossDb.resolved && lowerLossDb.low > STRONG_LOWER_LOSS_DB && message('limit.lowerLoss'),
  ].filter((limit) => limit !== false)
  return limits.length > 0 ? limits : [message('limit.profileEnds')]
}

export function noiseWarnings({ noise: { sigmaDb }, setting }: Fit): Message[] {
  const statedDb = setting.path.amplitudeSigmaDb
  return statedDb !== null && sigmaDb > 2 * statedDb + 0.1
    ? [message('warning.noiseUnderstated', { db: sigmaDb.toFixed(1), statedDb })]
    : []
}
