// One sounding's own estimate: the day's model with one time.
import type { Check } from '../../model/check'
import { message } from '../../model/message'
import type { Inversion, ModelledEcho } from '../../model/result'
import { FEWEST_AMPLITUDES } from './assumptions'
import { checksOfFit, checksOfSlot, checksOfSweep, clipping } from './checks'
import { Estimates } from './estimates'
import { Fit } from './fit'
import type { Setting } from './likelihood'
import { limitsOf, noiseWarnings } from './limits'
import { observationOf, type Measured } from './losses'
import { profileOf } from './profile'

type Result = Pick<Inversion, 'collisions' | 'fits' | 'lowerLossDb' | 'amplitudeSigmaDb' | 'limits'>

export const withoutAmplitudes = (count: number): Result => ({
  collisions: [],
  fits: { two: null, four: null },
  lowerLossDb: null,
  amplitudeSigmaDb: null,
  limits: [message('limit.noAmplitudes', { count, needed: FEWEST_AMPLITUDES })],
})

export function fitOneSounding(
  sounding: Measured,
  setting: Setting,
  failed: readonly Check[],
): Result & Pick<Inversion, 'checks' | 'warnings'> & { modelledDb: Map<ModelledEcho, number> } {
  const observation = sounding.echoes.length > 0 ? observationOf(sounding, null) : null
  const count = observation?.losses.length ?? 0
  if (!observation || count < FEWEST_AMPLITUDES)
    return { ...withoutAmplitudes(count), checks: failed, warnings: [], modelledDb: new Map() }

  const fit = new Fit([observation], setting)
  const [slot] = fit.slots
  const estimate = new Estimates(fit).ofSlot(slot)
  const profile = profileOf(estimate, [
    ...failed,
    ...clipping(sounding.echoes),
    ...checksOfSweep(fit),
    ...checksOfFit(fit),
    ...checksOfSlot(fit, slot),
  ])
  const { lowerLossDb } = estimate
  return {
    ...profile,
    lowerLossDb: { ...lowerLossDb, resolved: lowerLossDb.resolved && profile.checks.length === 0 },
    amplitudeSigmaDb: fit.amplitudeSigmaDb,
    warnings: noiseWarnings(fit),
    limits: limitsOf(fit, slot, estimate),
    modelledDb: new Map(
      fit.data.map(({ loss: { echo }, modelledDb }) => [
        echo,
        echo.amplitudeDb + echo.lossDb - modelledDb,
      ]),
    ),
  }
}
