import { extent, groups, mean, variance } from 'd3-array'
import type { Calibration } from '../model/calibration'
import { Refusal } from '../model/message'
import type { PathSettings } from '../model/path'
import type { TraceSounding } from '../model/sounding'
import { linearSpace } from '../numerics/grid'
import { dot } from '../numerics/normal-equations'
import { medianOf } from '../numerics/robust'
import { resolvePath } from '../physics/resolve-path'
import { solarZenithDeg } from '../physics/sun'
import { withDraws } from './collisions/loss-fit'
import type { Loss } from './collisions/losses'
import { poolLosses, traceMembers, type Member, type TracedMember } from './collisions/pooling'
import { USUAL_LOWER_LOSS_DB } from './collisions/priors'
import { UNKNOWN_RESPONSE } from './response'

/** Beyond this zenith angle the D region lies in the Earth's shadow. */
const NIGHT_ZENITH_DEG = 100
const FEWEST_NIGHT_SOUNDINGS = 8
/** More than this many add time and no accuracy; spread them evenly over the nights. */
export const MOST_NIGHT_SOUNDINGS = 400
const FEWEST_ECHOES_IN_BAND = 3
/** Low, because the highest frequencies come back only in the early evening. */
const LEAST_BAND_SHARE = 0.05
const STEP_MHZ = 0.1
/** However many nights agree, transmitter and receiver drift by about this much. */
const DRIFT_SIGMA_DB = 0.3
const SLOW_BAND_MHZ = 1

/** Refuses a path whose place is unknown. */
export function isNight(
  settings: PathSettings,
  { site, timeUtcMs }: Pick<TraceSounding, 'site' | 'timeUtcMs'>,
): boolean {
  const { midpoint } = resolvePath(settings, site, timeUtcMs).path
  if (!midpoint) throw new Refusal('failure.nightsNeedPlace')
  return solarZenithDeg(midpoint, timeUtcMs) > NIGHT_ZENITH_DEG
}

/**
 * The response, learnt from night soundings, when little is absorbed. That little is not taken as
 * zero: it is fitted along with the response, and what remains in doubt goes into the sigma.
 */
export function learnFromNights(
  members: readonly Member[],
  settings: PathSettings,
): { calibration: Calibration; soundingCount: number } {
  if (members.some(({ sounding }) => sounding.relativeLevels))
    throw new Refusal('failure.nightsNeedLevels')
  const traced = traceMembers(
    members.filter(({ sounding }) => isNight(settings, sounding)),
    settings,
  )
  const tooFew = new Refusal('failure.tooFewNights', {
    count: traced.length,
    needed: FEWEST_NIGHT_SOUNDINGS,
  })
  if (traced.length < FEWEST_NIGHT_SOUNDINGS) throw tooFew

  const { losses, fit, excessesDb } = poolLosses(
    traced,
    {
      response: UNKNOWN_RESPONSE,
      statedSigmaDb: null,
      usualLowerLossDb: USUAL_LOWER_LOSS_DB.withoutELayer,
    },
    LEAST_BAND_SHARE,
  )
  const wellSampled = losses.filter(({ count }) => count >= FEWEST_ECHOES_IN_BAND)
  const [firstMHz = 0, lastMHz = 0] = extent(wellSampled, ({ frequencyMHz }) => frequencyMHz)
  if (lastMHz - firstMHz < STEP_MHZ) throw tooFew

  const floorDb = Math.hypot(DRIFT_SIGMA_DB, slowScatterDb(traced, excessesDb))
  const { model, elimination, draws } = withDraws(fit)
  const samples = draws.samples.map((logs) => elimination.complete(logs.map(Math.exp)))
  const elevationDeg =
    mean(losses, (loss) => (loss.hop === 1 ? loss.elevationDeg : undefined)) ?? 90
  const frequenciesMHz = linearSpace(
    firstMHz,
    lastMHz,
    Math.ceil((lastMHz - firstMHz) / STEP_MHZ) + 1,
  )
  const estimates = frequenciesMHz.map((frequencyMHz) => {
    const row = model.responseRow(frequencyMHz, elevationDeg)
    const samplesDb = samples.map((unknowns) => -dot(row, unknowns))
    const noiseDb2 = elimination.eliminated.variance(row.subarray(model.positiveCount))
    return {
      db: medianOf(samplesDb),
      sigmaDb: Math.sqrt((variance(samplesDb) ?? 0) + noiseDb2 + floorDb ** 2),
    }
  })
  const curve = {
    elevationDeg: null,
    frequenciesMHz,
    responseDb: estimates.map(({ db }) => db),
    sigmaDb: estimates.map(({ sigmaDb }) => sigmaDb),
  }
  return { calibration: { kind: 'nights', curves: [curve] }, soundingCount: traced.length }
}

/**
 * How far a sounding's levels stray together over a megahertz, beyond what fading explains. Tilts
 * and focusing do that, and a fit that did not expect it would take it for absorption.
 */
function slowScatterDb(
  members: readonly TracedMember[],
  excessesDb: ReadonlyMap<Loss, number>,
): number {
  const stretches = members
    .flatMap(({ losses }) =>
      groups(losses, ({ mode, hop, frequencyMHz }) =>
        [mode, hop, Math.floor(frequencyMHz / SLOW_BAND_MHZ)].join(),
      ),
    )
    .map(([, stretch]) => stretch.map((loss) => excessesDb.get(loss) ?? 0))
    .filter(({ length }) => length >= FEWEST_ECHOES_IN_BAND)
  const between = variance(stretches, (stretch) => mean(stretch)) ?? 0
  const byFading = mean(stretches, (stretch) => (variance(stretch) ?? 0) / stretch.length) ?? 0
  return Math.sqrt(Math.max(0, between - byFading))
}
