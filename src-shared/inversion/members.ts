// Inverted soundings as the material of a joint fit.
import { max, range, sort } from 'd3-array'
import type { Calibration } from '../model/calibration'
import type { Check, ClockOffset } from '../model/check'
import type { PathSettings } from '../model/path'
import type { Inversion } from '../model/result'
import type { TraceSounding } from '../model/sounding'
import { resolvePath } from '../physics/resolve-path'
import { solarZenithDeg } from '../physics/sun'
import { FEWEST_AMPLITUDES } from './collisions/assumptions'
import { smoothEPeaks } from './collisions/e-layer'
import { liftsOf } from './collisions/crests'
import type { Setting } from './collisions/likelihood'
import { isMeasured, observationOf, type Measured, type Observation } from './collisions/losses'
import { responseOf } from './response'

/** A sounding that has been inverted. Its trace is not needed again. */
export interface Member {
  readonly sounding: Pick<
    TraceSounding,
    'timeUtcMs' | 'site' | 'relativeLevels' | 'levelScaleSigma'
  >
  readonly inversion: Pick<Inversion, 'density' | 'echoes' | 'checks' | 'clockOffset'>
}

export interface Gathered {
  /** All members, rising. */
  readonly members: readonly {
    readonly timeUtcMs: number
    readonly checks: readonly Check[]
    readonly clockOffset: ClockOffset | null
  }[]
  /** Those that passed their checks and have amplitudes. */
  readonly observations: readonly Observation[]
  /** Null without observations. */
  readonly setting: Setting | null
}

export function gather(
  members: Iterable<Member>,
  settings: PathSettings,
  calibration: Calibration | undefined,
): Gathered {
  const all = sort(
    Array.from(members, ({ sounding, inversion: { density, echoes, checks, clockOffset } }) => {
      const { timeUtcMs, site, relativeLevels = false, levelScaleSigma = 0 } = sounding
      const { path } = resolvePath(settings, site, timeUtcMs)
      const zenithDeg = path.midpoint && solarZenithDeg(path.midpoint, timeUtcMs)
      const measured: Measured = {
        timeUtcMs,
        zenithDeg,
        path,
        density,
        echoes: echoes.filter(isMeasured),
      }
      return { ...measured, checks, clockOffset, relativeLevels, levelScaleSigma }
    }),
    ({ timeUtcMs }) => timeUtcMs,
  )
  const sound = all.filter(({ checks }) => checks.length === 0)
  const peaks = sound.length > 1 ? smoothEPeaks(sound) : [null]
  const lifts = liftsOf(sound)
  const measured = range(sound.length).filter((i) => sound[i].echoes.length >= FEWEST_AMPLITUDES)
  const observations = measured
    .map((i) => observationOf(sound[i], peaks[i], lifts[i]))
    .filter(({ losses }) => losses.length >= FEWEST_AMPLITUDES)
  const listed = all.map(({ timeUtcMs, checks, clockOffset }) => ({
    timeUtcMs,
    checks,
    clockOffset,
  }))
  if (observations.length === 0) return { members: listed, observations, setting: null }

  const { path } = sound[sound.length >> 1]
  const hasRelativeLevels = sound.some(({ relativeLevels }) => relativeLevels)
  const levelScaleSigma = max(sound, (one) => one.levelScaleSigma) ?? 0
  const response = responseOf(path, calibration, hasRelativeLevels)
  return {
    members: listed,
    observations,
    setting: { path, response, hasRelativeLevels, levelScaleSigma },
  }
}
