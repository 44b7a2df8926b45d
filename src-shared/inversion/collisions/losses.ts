import type { ResolvedPath } from '../../model/path'
import type { DensityPoint } from '../../model/result'
import type { Mode } from '../../model/sounding'
import {
  DB_PER_NEPER,
  DENSITY_PER_CM3_AT_1_MHZ,
  LIGHT_KM_PER_MS,
  RADIANS_PER_DEGREE,
} from '../../model/units'
import { gasKineticCollisionsPerS } from '../../physics/gas-kinetic'
import { sourceLevelDbuvm, visitPlasma } from '../../physics/losses'
import type { DensityProfile } from '../../physics/profiles'
import { Wave } from '../../physics/wave'
import type { EchoRay } from '../rays/echo-rays'
import { mismatchKm, spreadingSigmasDb } from '../rays/spreading-error'

/** ν is solved for at these heights, as a factor on the gas-kinetic profile. */
export const GRID = { firstKm: 60, stepKm: 5 }
export const gridHeightKm = (node: number): number => GRID.firstKm + node * GRID.stepKm
export const gridPosition = (heightKm: number): number =>
  Math.max(0, (heightKm - GRID.firstKm) / GRID.stepKm)

/** The lower loss is stated for a vertical ordinary wave of this frequency. */
const REFERENCE_MHZ = 5
/** Collision frequencies at which the lower loss may arise: near 85, 70 and 105 km. */
const LOWER_COLLISIONS_PER_S = [1e6, 1.2e7, 4e4]
/** An unseen E layer may be this dense, as a share of the first echo's level. */
const UNSEEN_LEVEL_SHARE = 0.8
export const LOWER_LAW_COUNT = LOWER_COLLISIONS_PER_S.length + 1
const VALLEY_LEVEL_SHARES = [0.7, 0.97]
const SOUNDED_MARGIN_KM = 3

/** One measured loss, and how it depends on the unknowns. */
export interface Loss {
  readonly frequencyMHz: number
  readonly mode: Mode
  readonly hop: number
  readonly elevationDeg: number
  readonly apexKm: number
  readonly amplitudeDb: number
  /** The source level, less spreading, less the amplitude. */
  readonly lossDb: number
  /** Decibels that each grid node absorbs when ν is gas-kinetic there. */
  readonly kernelDb: Float64Array
  /**
   * Lower loss per decibel at the reference wave: in the usual place, then deep in the D region,
   * in a thin E region, and in one dense enough to slow the wave.
   */
  readonly lowerLaw: readonly number[]
  /** What the modelled plasma just below the echo's layer absorbs at gas-kinetic ν. */
  readonly unseenDb: number
  /** How much more a valley would absorb, were it shallower, and were it nearly filled. */
  readonly valleyShapesDb: readonly number[]
  /** How many echoes were averaged into it. */
  readonly count: number
  /** What the error of N(h) does to the spreading. */
  readonly spreadingSigmaDb: number
  /** What it does to the absorption, per collision a second at the apex. */
  readonly absorptionSigmaDbS: number
}

/** The share of a delay's noise that survives in the fitted profile's delay. */
const FITTED_NOISE_SHARE = 0.5

function addToGrid(kernelDb: Float64Array, heightKm: number, db: number): void {
  const position = Math.min(gridPosition(heightKm), kernelDb.length - 1)
  const node = Math.min(Math.floor(position), kernelDb.length - 2)
  kernelDb[node] += db * (node + 1 - position)
  kernelDb[node + 1] += db * (position - node)
}

const emptyKernel = (topKm: number): Float64Array =>
  new Float64Array(Math.floor(gridPosition(topKm)) + 2)

/** The losses of those rays whose echo has an amplitude. `profileSigmaKm` is 0 for a given N(h). */
export function lossesOf(
  rays: readonly EchoRay[],
  path: ResolvedPath,
  density: readonly DensityPoint[],
  profileSigmaKm: number,
): Map<EchoRay, Loss> {
  const reference = new Wave(REFERENCE_MHZ, 'O', path)
  const sigmasDb = spreadingSigmasDb(rays, profileSigmaKm)
  const firstLevel = Math.min(...rays.map(({ echo }) => echo.level))
  const gaps = modelledGaps(density)
  const losses = new Map<EchoRay, Loss>()
  for (const ray of rays) {
    const { equations, shot, spreadingDb, echo } = ray
    const { amplitudeDb, frequencyMHz, hop } = echo.point
    if (amplitudeDb === null) continue
    const { wave } = echo
    const kernelDb = emptyKernel(shot.apexKm)
    const gap = gaps.findLast(({ fromKm }) => fromKm < shot.apexKm - SOUNDED_MARGIN_KM)
    let gapDb = 0
    visitPlasma(equations, shot, (heightKm, x, alongField, lengthKm) => {
      const npPerKm = wave.absorptionNpPerKm(x, alongField, gasKineticCollisionsPerS(heightKm))
      const db = hop * DB_PER_NEPER * npPerKm * lengthKm
      addToGrid(kernelDb, heightKm, db)
      if (gap && heightKm > gap.fromKm && heightKm < gap.toKm) gapDb += db
    })
    const sine2 = shot.sx ** 2 + shot.sy ** 2
    const pathSigmaKm = FITTED_NOISE_SHARE * profileSigmaKm + mismatchKm(ray, profileSigmaKm)
    const thinLaws = LOWER_COLLISIONS_PER_S.map(
      (perS) =>
        (hop * passageLoss(wave, shot.sx, shot.sy, perS)) / passageLoss(reference, 0, 0, perS),
    )
    const slowing = (share: number, level: number): number =>
      1 / Math.sqrt(1 - share * Math.min(1, level / echo.level))
    losses.set(ray, {
      frequencyMHz,
      mode: wave.mode,
      hop,
      elevationDeg: Math.acos(Math.sqrt(sine2)) / RADIANS_PER_DEGREE,
      apexKm: shot.apexKm,
      amplitudeDb,
      lossDb: sourceLevelDbuvm(path.powerW) - spreadingDb - amplitudeDb,
      kernelDb,
      lowerLaw: [...thinLaws, thinLaws[2] * slowing(UNSEEN_LEVEL_SHARE, firstLevel)],
      unseenDb: gapDb,
      valleyShapesDb: VALLEY_LEVEL_SHARES.map((share) =>
        gap?.isValley ? gapDb * (slowing(share, gap.level) - 1) : 0,
      ),
      count: 1,
      spreadingSigmaDb: sigmasDb.get(ray) ?? 0,
      absorptionSigmaDbS: (hop * DB_PER_NEPER * pathSigmaKm) / (2e3 * LIGHT_KM_PER_MS),
    })
  }
  return losses
}

interface Gap {
  readonly fromKm: number
  readonly toKm: number
  /** At the first sounded height above it. */
  readonly level: number
  readonly isValley: boolean
}

export const hasValley = (density: readonly DensityPoint[]): boolean =>
  density.some(({ perCm3 }, i) => perCm3 < density[i - 1]?.perCm3)

/** The start and the valley of a profile from delays. */
export function modelledGaps(density: readonly DensityPoint[]): Gap[] {
  const gaps: Gap[] = []
  let fromKm = 0
  density.forEach(({ heightKm, perCm3, sounded, heightSigmaKm }, i) => {
    if (!sounded || heightSigmaKm === null) return
    if (!density[i - 1]?.sounded)
      gaps.push({
        fromKm,
        toKm: heightKm,
        level: perCm3 / DENSITY_PER_CM3_AT_1_MHZ,
        isValley: hasValley(density.slice(0, i)),
      })
    fromKm = heightKm
  })
  return gaps
}

/** Nepers, up and down, through 1 km that holds one electron per cm³. */
function passageLoss(wave: Wave, sx: number, sy: number, collisionsPerS: number): number {
  const q = Math.sqrt(1 - sx * sx - sy * sy)
  const leg = (vertical: number): number =>
    wave.absorptionNpPerKm(
      wave.xPerDensity,
      sx * wave.bx + sy * wave.by + vertical * wave.bz,
      collisionsPerS,
    )
  return (leg(q) + leg(-q)) / q
}

/** The kernel of the reference wave through the profile's own plasma below the first echo. */
export function lowerKernelDb(
  density: DensityProfile,
  path: ResolvedPath,
  firstApexKm: number,
): Float64Array {
  const reference = new Wave(REFERENCE_MHZ, 'O', path)
  const kernelDb = emptyKernel(firstApexKm)
  for (let heightKm = firstApexKm - 0.5; heightKm > density.bottomKm; heightKm--) {
    const np =
      density.at(heightKm) * passageLoss(reference, 0, 0, gasKineticCollisionsPerS(heightKm))
    addToGrid(kernelDb, heightKm, DB_PER_NEPER * np)
  }
  return kernelDb
}
