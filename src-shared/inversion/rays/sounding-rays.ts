import type { Check, ClockOffset } from '../../model/check'
import { Refusal, message, type Message } from '../../model/message'
import type { ResolvedPath } from '../../model/path'
import type { DensityPoint } from '../../model/result'
import type { TraceSounding } from '../../model/sounding'
import { LIGHT_KM_PER_MS, plasmaFrequencyMHz } from '../../model/units'
import { linearSpace } from '../../numerics/grid'
import { densityOf, type ProfileSource } from '../../physics/paper'
import { densityFromTable, type DensityProfile } from '../../physics/profiles'
import { densityFromDelays, type DensityEstimate } from '../density/density'
import { raysOfEchoes, type EchoRay } from './echo-rays'
import { usableEchoes, type Echo } from '../density/echoes'

/** A sounding's N(h), and the ray of each echo through it. */
export interface SoundingRays extends Omit<DensityEstimate, 'echoes'> {
  readonly profile: DensityProfile
  readonly rays: readonly EchoRay[]
  /** The checks on the delays that failed. */
  readonly checks: readonly Check[]
  readonly clockOffset: ClockOffset | null
}

type Traced = Omit<SoundingRays, 'checks' | 'clockOffset'>

/** The delay noise that is allowed for beside a given profile when the path states none. */
const USUAL_DELAY_SIGMA_KM = 3
const F_REGION_KM = 150

const MIRRORED_ROWS = 5

/** Rows that end at a peak are mirrored about it, because a spline would go straight at its end. */
export function profileOfPoints(points: readonly DensityPoint[]): DensityProfile {
  const [third, second, top] = points.slice(-3)
  const slope = (from: DensityPoint, to: DensityPoint): number =>
    (to.perCm3 - from.perCm3) / (to.heightKm - from.heightKm)
  const endsAtPeak = slope(second, top) < 0.7 * slope(third, second)
  const mirrored = (endsAtPeak ? points.slice(-1 - MIRRORED_ROWS, -1) : []).reverse()
  return densityFromTable({
    heightsKm: [
      ...points.map(({ heightKm }) => heightKm),
      ...mirrored.map(({ heightKm }) => 2 * top.heightKm - heightKm),
    ],
    values: [...points, ...mirrored].map(({ perCm3 }) => perCm3),
  })
}

export function raysOfSounding(
  { points, timeUtcMs }: TraceSounding,
  path: ResolvedPath,
  given: ProfileSource | undefined,
): SoundingRays {
  if (points.length === 0) throw new Refusal('failure.noTrace')
  const { echoes, warnings } = usableEchoes(
    points.map((point) => ({ ...point, delayMs: point.delayMs - path.delayOffsetMs })),
    path,
  )
  if (echoes.length === 0) throw new Refusal(reasonForNoEcho(warnings))
  const found = given
    ? throughGiven(echoes, path, densityOf(given))
    : throughOwn(echoes, path, timeUtcMs)
  return { ...found, checks: [], clockOffset: null, warnings: [...warnings, ...found.warnings] }
}

function reasonForNoEcho(warnings: readonly Message[]): Message['key'] {
  const has = (key: Message['key']): boolean => warnings.some((warning) => warning.key === key)
  if (has('warning.impossibleDelay')) return 'failure.impossibleDelays'
  return has('warning.sporadicE') ? 'failure.onlySporadicE' : 'failure.onlyX'
}

function throughOwn(echoes: readonly Echo[], path: ResolvedPath, timeUtcMs: number): Traced {
  const estimate = densityFromDelays(echoes, path, timeUtcMs)
  const profile = profileOfPoints(estimate.points)
  return {
    ...estimate,
    profile,
    rays: raysOfEchoes(estimate.echoes, profile, path, estimate.delaySigmaKm),
  }
}

function throughGiven(
  echoes: readonly Echo[],
  path: ResolvedPath,
  profile: DensityProfile,
): Traced {
  const sigmaKm =
    path.delaySigmaMs === null ? USUAL_DELAY_SIGMA_KM : path.delaySigmaMs * LIGHT_KM_PER_MS
  const rays = raysOfEchoes(echoes, profile, path, sigmaKm)
  if (rays.length === 0) throw new Refusal('failure.givenDensityMisses')
  const apexesKm = rays.map(({ shot }) => shot.apexKm)
  const [lowestKm, highestKm] = [Math.min(...apexesKm), Math.max(...apexesKm)]
  const top = profile.peaks[profile.peaks.length - 1]
  const isPeak = profile.at(top.heightKm + 1) < top.perCm3
  const f2 = isPeak && top.heightKm > F_REGION_KM ? top : null
  const e = profile.peaks.findLast(({ heightKm }) => heightKm > 90 && heightKm < F_REGION_KM)
  const heightsKm = linearSpace(
    profile.bottomKm,
    top.heightKm,
    Math.ceil(top.heightKm - profile.bottomKm) + 1,
  )
  const missedCount = echoes.length - rays.length
  return {
    profile,
    rays,
    points: heightsKm.map((heightKm) => ({
      heightKm,
      perCm3: profile.at(heightKm),
      sounded: heightKm >= lowestKm && heightKm <= highestKm,
      heightSigmaKm: null,
    })),
    foF2MHz: f2 && plasmaFrequencyMHz(f2.perCm3),
    hmF2Km: f2 && f2.heightKm,
    foEMHz: e ? plasmaFrequencyMHz(e.perCm3) : null,
    delaySigmaKm: 0,
    clock: null,
    warnings: [
      message('warning.densityGiven'),
      ...(missedCount > 0 ? [message('warning.strayEchoes', { count: missedCount })] : []),
    ],
  }
}
