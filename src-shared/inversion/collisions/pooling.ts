import { groups, max, mean, median, min, quantile, variance } from 'd3-array'
import type { PathSettings, ResolvedPath } from '../../model/path'
import type { Inversion } from '../../model/result'
import type { TraceSounding } from '../../model/sounding'
import { LIGHT_KM_PER_MS, RADIANS_PER_DEGREE } from '../../model/units'
import { medianOf, robustSigma } from '../../numerics/robust'
import { resolvePath } from '../../physics/resolve-path'
import { raysOfEchoes } from '../rays/echo-rays'
import { echoOf } from '../density/echoes'
import { fitLosses, type LossFit, type LossFitOptions } from './loss-fit'
import { lossesOf, lowerKernelDb, type Loss } from './losses'
import { profileOfPoints } from '../rays/sounding-rays'

/** A sounding that has been inverted. Its trace is not needed again. */
export interface Member {
  readonly sounding: Pick<TraceSounding, 'timeUtcMs' | 'site' | 'relativeLevels'>
  readonly inversion: Pick<Inversion, 'density' | 'echoes'>
}

export interface TracedMember extends Member {
  readonly path: ResolvedPath
  readonly losses: readonly Loss[]
  readonly lowerKernelDb: Float64Array
}

const BAND_MHZ = 0.1
const E_REGION_TOP_KM = 140
/** Near a cusp, an echo's focusing is too uncertain for it to be averaged with others. */
const WORST_SPREADING_SIGMA_DB = 1.5
/** Fading does not lift a level this far above the median; interference does. */
const BURST = { db: 11, sigmas: 4 }

/** The members that have amplitudes, each with the losses of its own rays through its own N(h). */
export function traceMembers(members: readonly Member[], settings: PathSettings): TracedMember[] {
  return members.flatMap((member) => {
    const { density, echoes } = member.inversion
    const measured = echoes.filter(({ amplitudeDb }) => amplitudeDb !== null)
    if (measured.length === 0) return []
    const { path } = resolvePath(settings, member.sounding.site, member.sounding.timeUtcMs)
    const sigmaKm = robustSigma(
      measured.map((e) => ((e.delayMs - e.modelDelayMs) * LIGHT_KM_PER_MS) / e.hop),
    )
    const launched = measured.map((echo) => {
      const sine = path.distanceKm && Math.cos(echo.elevationDeg * RADIANS_PER_DEGREE)
      const bearing = echo.bearingOffsetDeg * RADIANS_PER_DEGREE
      return {
        ...echoOf({ ...echo, layer: null }, path),
        sx: sine * Math.cos(bearing),
        sy: sine * Math.sin(bearing),
      }
    })
    const profile = profileOfPoints(density)
    const rays = raysOfEchoes(launched, profile, path, sigmaKm)
    const losses = [...lossesOf(rays, path, density, sigmaKm).values()].filter(
      ({ spreadingSigmaDb }) => spreadingSigmaDb < WORST_SPREADING_SIGMA_DB,
    )
    const firstApexKm = min(losses, ({ apexKm }) => apexKm)
    if (firstApexKm === undefined) return []
    return [{ ...member, path, losses, lowerKernelDb: lowerKernelDb(profile, path, firstApexKm) }]
  })
}

export function meanVector(vectors: readonly ArrayLike<number>[]): Float64Array {
  const means = new Float64Array(max(vectors, ({ length }) => length) ?? 0)
  for (const vector of vectors)
    for (let j = 0; j < vector.length; j++) means[j] += vector[j] / vectors.length
  return means
}

/** The model is linear, so the mean of the kernels is the kernel of the mean. */
function meanLoss(losses: readonly Loss[]): Loss {
  const average = (of: (loss: Loss) => number): number => mean(losses, of) ?? NaN
  return {
    mode: losses[0].mode,
    hop: losses[0].hop,
    count: losses.length,
    frequencyMHz: average((loss) => loss.frequencyMHz),
    elevationDeg: average((loss) => loss.elevationDeg),
    apexKm: average((loss) => loss.apexKm),
    amplitudeDb: average((loss) => loss.amplitudeDb),
    lossDb: average((loss) => loss.lossDb),
    unseenDb: average((loss) => loss.unseenDb),
    spreadingSigmaDb: average((loss) => loss.spreadingSigmaDb),
    absorptionSigmaDbS: average((loss) => loss.absorptionSigmaDbS),
    kernelDb: meanVector(losses.map((loss) => loss.kernelDb)),
    lowerLaw: [...meanVector(losses.map((loss) => loss.lowerLaw))],
    valleyShapesDb: [...meanVector(losses.map((loss) => loss.valleyShapesDb))],
  }
}

const inBands = (losses: readonly Loss[]): Loss[][] =>
  groups(losses, ({ mode, hop, frequencyMHz, apexKm }) =>
    [mode, hop, Math.floor(frequencyMHz / BAND_MHZ + 0.25), apexKm > E_REGION_TOP_KM].join(),
  ).map(([, band]) => band)

export interface Pool {
  /** One for each band of each trace. */
  readonly losses: readonly Loss[]
  readonly fit: LossFit
  /** For each of the members' losses, how far it lies above the median of its band. */
  readonly excessesDb: ReadonlyMap<Loss, number>
}

/**
 * Averages power, band by band, and fits the averages. A band with under `leastShare` of the usual
 * number of echoes shows only its luckiest peaks, and is left out.
 */
export function poolLosses(
  members: readonly TracedMember[],
  options: LossFitOptions,
  leastShare: number,
): Pool {
  const centreOf = (band: readonly Loss[]): number => medianOf(band.map(({ lossDb }) => lossDb))
  const excessesDb = new Map<Loss, number>()
  for (const band of inBands(members.flatMap(({ losses }) => losses))) {
    const centreDb = centreOf(band)
    for (const loss of band) excessesDb.set(loss, loss.lossDb - centreDb)
  }
  const offsetsDb = members.map(({ losses }) => median(losses, (loss) => excessesDb.get(loss)) ?? 0)
  const levelled = inBands(
    members.flatMap(({ sounding, losses }, i) =>
      sounding.relativeLevels
        ? losses.map((loss) => ({ ...loss, lossDb: loss.lossDb - offsetsDb[i] }))
        : losses,
    ),
  )
  const usualCount = quantile(levelled, 0.75, ({ length }) => length) ?? 0
  const bands = levelled
    .filter(({ length }) => length >= leastShare * usualCount)
    .map((band) => {
      const centreDb = centreOf(band)
      return { band, centreDb, gainsDb: band.map(({ lossDb }) => centreDb - lossDb) }
    })
  const scatterDb =
    robustSigma(bands.flatMap(({ gainsDb }) => gainsDb.filter((db) => db !== 0))) || 0
  const burstDb = Math.min(BURST.db, BURST.sigmas * scatterDb)
  const powersOf = (gainsDb: number[]): number[] =>
    gainsDb.filter((db) => db <= burstDb).map((db) => 10 ** (db / 10))
  const spreads = bands.map(({ gainsDb }) => relativeVariance(powersOf(gainsDb)))
  const fading = Math.min(1, mean(spreads) ?? 0)

  const losses = bands.map(({ band, centreDb, gainsDb }) => ({
    ...meanLoss(band),
    lossDb: centreDb - meanPowerDb(powersOf(gainsDb), fading),
  }))
  return { losses, fit: fitLosses(losses, options), excessesDb }
}

/** 1 under Rayleigh fading, 0 without fading; undefined for too few samples. */
function relativeVariance(powers: number[]): number | undefined {
  const count = powers.length
  return count < 3
    ? undefined
    : ((variance(powers) ?? 0) / (mean(powers) ?? 1) ** 2) * (1 + 1 / count)
}

function meanPowerDb(powers: number[], fading: number): number {
  const average = mean(powers) ?? NaN
  // Deep fades sink into the noise and go unrecorded. Rayleigh powers above a threshold are those
  // without one plus the threshold, and the weakest echo shows where that lies.
  const thresholdPower = powers.length < 5 ? 0 : Math.min(...powers) - average / powers.length
  const smallSampleDb = (2.17 * fading) / powers.length
  return 10 * Math.log10(average - fading ** 2 * thresholdPower) + smallSampleDb
}
