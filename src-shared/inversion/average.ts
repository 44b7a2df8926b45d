import type { Calibration } from '../model/calibration'
import { Refusal } from '../model/message'
import type { PathSettings } from '../model/path'
import type { Average, AverageOutcome } from '../model/result'
import { describeFit, FEWEST_AMPLITUDES, usualLowerLossDb } from './collisions/collisions'
import { orFailure } from './invert'
import { meanVector, poolLosses, traceMembers, type Member } from './collisions/pooling'
import { responseOf } from './response'

const FEWEST_MEMBERS = 2
const LEAST_BAND_SHARE = 0.4

/** ν from a window of inverted soundings, in order of time, with their fading averaged out. */
export function averageSoundings(
  members: readonly Member[],
  settings: PathSettings,
  calibration?: Calibration,
): AverageOutcome {
  return orFailure((): Average => {
    const traced = traceMembers(members, settings).filter(
      ({ losses }) => losses.length >= FEWEST_AMPLITUDES,
    )
    if (traced.length < FEWEST_MEMBERS)
      throw new Refusal('failure.tooFewToAverage', { count: traced.length, needed: FEWEST_MEMBERS })
    const { path, inversion } = traced[traced.length >> 1]
    const response = responseOf(
      path,
      calibration,
      traced.some(({ sounding }) => sounding.relativeLevels),
    )
    const { losses, fit } = poolLosses(
      traced,
      {
        response,
        statedSigmaDb: path.amplitudeSigmaDb,
        usualLowerLossDb: usualLowerLossDb(inversion.density),
      },
      LEAST_BAND_SHARE,
    )
    const absorption = losses.flatMap(
      ({ frequencyMHz, elevationDeg, mode, hop, lossDb, count }) => {
        const known = response(frequencyMHz, elevationDeg)
        return known && hop === 1
          ? { frequencyMHz, mode, absorptionDb: lossDb + known.db, echoCount: count }
          : []
      },
    )
    const lowerKernel = meanVector(traced.map(({ lowerKernelDb }) => lowerKernelDb))
    return {
      ok: true,
      soundingCount: traced.length,
      checks: [],
      ...describeFit(fit, losses, path, inversion.density, lowerKernel),
      absorption: absorption.sort(
        (a, b) => a.mode.localeCompare(b.mode) || a.frequencyMHz - b.frequencyMHz,
      ),
    }
  })
}
