import { extent } from 'd3-array'
import type { Calibration } from '../model/calibration'
import { Refusal } from '../model/message'
import type { PathSettings } from '../model/path'
import type { TraceSounding } from '../model/sounding'
import { DAY_MS } from '../model/time'
import { linearSpace } from '../numerics/grid'
import { resolvePath } from '../physics/resolve-path'
import { solarZenithDeg } from '../physics/sun'
import { NIGHT_DRIFT_SIGMA_DB } from './collisions/assumptions'
import { soundedMHz } from './collisions/carry'
import { Estimates } from './collisions/estimates'
import { Fit } from './collisions/fit'
import { gather, type Member } from './members'

/** Sourced: beyond this zenith angle the D region lies in the Earth's shadow. */
const NIGHT_ZENITH_DEG = 100
/** Tuned on judgement. */
const FEWEST_NIGHT_SOUNDINGS = 8
/** Numerical. More than this many add time and no accuracy; spread them evenly over the nights. */
export const MOST_NIGHT_SOUNDINGS = 400
const STEP_MHZ = 0.1
const NO_CALIBRATION: Calibration = { kind: 'none', curves: [] }

/** Refuses a path whose place is unknown. */
export function isNight(
  settings: PathSettings,
  { site, timeUtcMs }: Pick<TraceSounding, 'site' | 'timeUtcMs'>,
): boolean {
  const { midpoint } = resolvePath(settings, site, timeUtcMs).path
  if (!midpoint) throw new Refusal('failure.nightsNeedPlace')
  return solarZenithDeg(midpoint, timeUtcMs) > NIGHT_ZENITH_DEG
}

/** The response that the day's model finds in night soundings alone, when little is absorbed. */
export function learnFromNights(
  members: readonly Member[],
  settings: PathSettings,
): { calibration: Calibration; soundingCount: number } {
  if (members.some(({ sounding }) => sounding.relativeLevels))
    throw new Refusal('failure.nightsNeedLevels')
  const nights = members.filter(({ sounding }) => isNight(settings, sounding))
  const { observations, setting } = gather(nights, settings, NO_CALIBRATION)
  const soundingCount = observations.length
  const tooFew = new Refusal('failure.tooFewNights', {
    count: soundingCount,
    needed: FEWEST_NIGHT_SOUNDINGS,
  })
  if (!setting || soundingCount < FEWEST_NIGHT_SOUNDINGS) throw tooFew

  // All nights are laid on one, from local noon to noon.
  const noonMs = DAY_MS * (0.5 - (setting.path.midpoint?.longitudeDeg ?? 0) / 360)
  const sinceNoonMs = (timeUtcMs: number): number =>
    (((timeUtcMs - noonMs) % DAY_MS) + DAY_MS) % DAY_MS
  const fit = new Fit(observations, setting, sinceNoonMs)
  const [firstMHz = 0, lastMHz = 0] = extent(soundedMHz(fit, STEP_MHZ))
  if (lastMHz === firstMHz) throw tooFew
  const count = Math.round((lastMHz - firstMHz) / STEP_MHZ) + 1
  const response = new Estimates(fit).response(linearSpace(firstMHz, lastMHz, count))
  const sigmaDb = response.sigmaDb.map((db) => Math.hypot(db, NIGHT_DRIFT_SIGMA_DB))
  const curve = { elevationDeg: null, ...response, sigmaDb }
  return { calibration: { kind: 'nights', curves: [curve] }, soundingCount }
}
