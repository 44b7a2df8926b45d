// A sounding's echoes as measured losses, each with what it would lose at every height.
import { extent, range } from 'd3-array'
import type { ResolvedPath } from '../../model/path'
import type { ModelledEcho } from '../../model/result'
import type { Mode } from '../../model/sounding'
import { LIGHT_KM_PER_MS, plasmaFrequencyMHz, RADIANS_PER_DEGREE } from '../../model/units'
import { robustSigma } from '../../numerics/robust'
import type { Landmark } from '../../physics/profiles'
import { theoryPerS } from '../../physics/theory'
import { Wave } from '../../physics/wave'
import { profileOfPoints } from '../rays/sounding-rays'
import {
  E_LAYER,
  KERNEL_ERROR,
  LOWER_PARTS,
  REFERENCE_MHZ,
  SLAB_KM,
  USUAL_LOWER_LOSS,
} from './assumptions'
import { densityErrorsOf, type DensityErrors } from './density-errors'
import { heightInLayerKm, ownEPeak, splicedPerCm3, type Profiled } from './e-layer'
import { addToGrid, gridHeightKm, nodeCountTo } from './grid'
import { DB_PER_KM_S, kernelDbOf, passageDb, type Launch, type Slabs } from './kernel'
import { crestAt, NO_LIFT, type Crest, type Lift } from './crests'

export type MeasuredEcho = ModelledEcho & { readonly amplitudeDb: number; readonly lossDb: number }

export const isMeasured = (echo: ModelledEcho): echo is MeasuredEcho => echo.lossDb !== null

export interface Measured extends Profiled {
  readonly path: ResolvedPath
  readonly echoes: readonly MeasuredEcho[]
}

export interface Loss {
  readonly echo: MeasuredEcho
  /** What each grid node absorbs, when ν is the theory's there. */
  readonly kernelDb: Float32Array
  /** For each part of the lower loss, this echo's loss per decibel of the reference wave's. */
  readonly lawsDb: readonly number[]
  /** What the error of N(h) does to this echo alone. */
  readonly doubtDb: number
  readonly crest: Crest
}

/** One sounding, ready for the fit. The lists by height are on the grid. */
export interface Observation extends DensityErrors {
  readonly timeUtcMs: number
  readonly losses: readonly Loss[]
  readonly soundedKm: readonly [number, number]
  readonly logTheories: readonly number[]
  readonly usualLowerLossDb: number
  /** The reference wave's kernel through the plasma below the first echo. */
  readonly lowerKernelDb: Float32Array
}

const EMPTY_PER_CM3 = 1e-2
/** Nearer than this to the smooth layer's peak, it is not known on which side an echo turns. */
const CUSP_MARGIN = 0.03
/** The kernel of a profile's last slab reaches one node further. */
const HEADROOM_KM = 20

export const traceKey = ({ mode, hop }: { mode: Mode; hop: number }): string => `${mode}${hop}`

export const hopPathKm = ({ delayMs, hop }: ModelledEcho): number =>
  (delayMs * LIGHT_KM_PER_MS) / hop

/** `smoothPeak` puts a smooth E layer in the place of the sounding's own lower ionosphere. */
export function observationOf(
  sounding: Measured,
  smoothPeak: Landmark | null,
  lift: Lift = NO_LIFT,
): Observation {
  const { timeUtcMs, zenithDeg, density, path, echoes } = sounding
  const [lowestKm = 0, highestKm = 0] = extent(echoes, ({ apexKm }) => apexKm)
  const ownPeak = ownEPeak(density)
  const isGiven = density[0].heightSigmaKm === null
  // A trace that climbs from the E region without a cusp leaves no room for such a layer.
  const layer = isGiven || (!ownPeak && lowestKm < E_LAYER.topKm) ? null : smoothPeak
  const own = profileOfPoints(density)
  const topKm = density[density.length - 1].heightKm
  const perCm3At = (heightKm: number): number => {
    const perCm3 = own.at(Math.min(heightKm, Math.max(topKm, highestKm)))
    return layer ? splicedPerCm3(layer, heightKm, perCm3) : perCm3
  }
  const slabs = slabsOf(perCm3At, highestKm + HEADROOM_KM, zenithDeg)
  const reference = { wave: new Wave(REFERENCE_MHZ, 'O', path), sx: 0, sy: 0 }
  const referenceDb = LOWER_PARTS.map(({ collisionsPerS }) => passageDb(reference, collisionsPerS))
  const ePerCm3 = (layer ?? ownPeak)?.perCm3
  const densePerCm3 = ePerCm3 ?? own.at(lowestKm)
  const pathSigmaKm = isGiven ? 0 : robustSigma(echoes.map(pathMisfitKm)) || 0

  const losses = echoes.flatMap((echo): Loss | [] => {
    const { hop } = echo
    const apex = { heightKm: echo.apexKm, perCm3: own.at(echo.apexKm) }
    if (layer) {
      const isE = echo.apexKm <= (ownPeak?.heightKm ?? 0)
      if ((isE ? -1 : 1) * Math.log(apex.perCm3 / layer.perCm3) < CUSP_MARGIN) return []
      apex.heightKm = isE ? heightInLayerKm(layer, apex.perCm3) : firstHeightKm(slabs, apex)
    }
    const launch = launchOf(echo, path)
    const kernelDb = kernelDbOf(launch, slabs, apex, path.earth, hop)
    const lawsDb = LOWER_PARTS.map(({ collisionsPerS, levelShare }, j) => {
      const slowing = 1 / Math.sqrt(1 - levelShare * Math.min(1, densePerCm3 / apex.perCm3))
      return (hop * slowing * passageDb(launch, collisionsPerS)) / referenceDb[j]
    })
    const pathErrorKm = isGiven ? 0 : Math.max(pathSigmaKm, Math.abs(pathMisfitKm(echo)))
    const apexPerS = slabs.theoryPerS[Math.floor(apex.heightKm / SLAB_KM)]
    const [allDb, lowerDb] = [kernelDb.length, nodeCountTo(E_LAYER.topKm)].map((count) =>
      totalDb(kernelDb, count),
    )
    const doubtDb = Math.hypot(
      echo.spreadingSigmaDb,
      KERNEL_ERROR * allDb,
      hop * DB_PER_KM_S * apexPerS * pathErrorKm,
      layer ? cuspDoubtDb(lowerDb, layer, apex.perCm3) : 0,
    )
    const crest = crestAt(lift, echo.apexKm)
    return Number.isFinite(doubtDb) ? { echo, kernelDb, lawsDb, doubtDb, crest } : []
  })

  const logTheories = range(nodeCountTo(highestKm + HEADROOM_KM))
    .map(gridHeightKm)
    .map((heightKm) => Math.log(theoryPerS(heightKm, perCm3At(heightKm), zenithDeg)))
  const { noonDb, noonFoEMHz, power, nightDb, idealDb, givenDb } = USUAL_LOWER_LOSS
  const byDayDb = isGiven ? 0 : noonDb * (plasmaFrequencyMHz(ePerCm3 ?? 0) / noonFoEMHz) ** power
  return {
    timeUtcMs,
    losses,
    soundedKm: [lowestKm, highestKm],
    logTheories,
    ...densityErrorsOf(density, logTheories, layer),
    usualLowerLossDb:
      byDayDb + (path.focusingSigmaDb !== 0 ? nightDb : isGiven ? givenDb : idealDb),
    lowerKernelDb: kernelBelow(lowestKm, reference, slabs),
  }
}

function totalDb(kernelDb: Float32Array, nodeCount: number): number {
  let total = 0
  for (let node = Math.min(nodeCount, kernelDb.length) - 1; node >= 0; node--)
    total += kernelDb[node]
  return total
}

const pathMisfitKm = ({ delayMs, modelDelayMs, hop }: ModelledEcho): number =>
  ((delayMs - modelDelayMs) * LIGHT_KM_PER_MS) / hop

function launchOf(echo: ModelledEcho, path: ResolvedPath): Launch {
  const sine = path.distanceKm && Math.cos(echo.elevationDeg * RADIANS_PER_DEGREE)
  const bearing = echo.bearingOffsetDeg * RADIANS_PER_DEGREE
  const wave = new Wave(echo.frequencyMHz, echo.mode, path)
  return { wave, sx: sine * Math.cos(bearing), sy: sine * Math.sin(bearing) }
}

function slabsOf(at: (heightKm: number) => number, topKm: number, zenithDeg: number | null): Slabs {
  const count = Math.ceil(topKm / SLAB_KM)
  const perCm3 = Float64Array.from({ length: count + 1 }, (_, edge) => at(edge * SLAB_KM))
  return {
    perCm3,
    theoryPerS: Float64Array.from({ length: count }, (_, slab) =>
      theoryPerS((slab + 0.5) * SLAB_KM, (perCm3[slab] + perCm3[slab + 1]) / 2, zenithDeg),
    ),
    firstFilled: Math.max(
      1,
      perCm3.findIndex((value) => value > EMPTY_PER_CM3),
    ),
  }
}

/** Where the slabs first reach a density that the sounding's own profile has at this height. */
function firstHeightKm({ perCm3 }: Slabs, own: Landmark): number {
  if (own.heightKm > E_LAYER.topKm) return own.heightKm
  const edge = perCm3.findIndex((value) => value >= own.perCm3)
  if (edge < 1) return own.heightKm
  return SLAB_KM * (edge - (perCm3[edge] - own.perCm3) / (perCm3[edge] - perCm3[edge - 1]))
}

/** Near foE, a slight error of the layer's density changes how long the ray lingers in it. */
function cuspDoubtDb(lowerDb: number, layer: Landmark, apexPerCm3: number): number {
  const nearness = Math.min(apexPerCm3, layer.perCm3) / Math.abs(apexPerCm3 - layer.perCm3)
  return (E_LAYER.levelSigma * lowerDb * nearness) / 2
}

function kernelBelow(heightKm: number, reference: Launch, slabs: Slabs): Float32Array {
  const kernelDb = new Float32Array(nodeCountTo(heightKm))
  for (let slab = slabs.firstFilled; slab + 0.5 < heightKm / SLAB_KM; slab++) {
    const perCm3 = (slabs.perCm3[slab] + slabs.perCm3[slab + 1]) / 2
    const db = SLAB_KM * perCm3 * passageDb(reference, slabs.theoryPerS[slab])
    addToGrid(kernelDb, (slab + 0.5) * SLAB_KM, db)
  }
  return kernelDb
}
