// The numerical experiment of the source paper: everything that its sixteen figures show.
import { range } from 'd3-array'
import { invertSounding } from '../inversion/invert'
import { message, type Message } from '../model/message'
import type { LandedRay } from '../model/ray'
import type { FailedInversion, Inversion, Method } from '../model/result'
import type { TracePoint, TraceSounding } from '../model/sounding'
import { plasmaFrequencyMHz } from '../model/units'
import { linearSpace } from '../numerics/grid'
import { chapmanSumPerCm3, chapmanTable } from '../physics/chapman'
import { modesOf, type Medium } from '../physics/forward'
import { rayCourse, type RayPoint } from '../physics/ray-course'
import type { ExperimentInputs } from './experiment-inputs'
import {
  layersOf,
  mediumOf,
  noisySounding,
  pathOf,
  settingsOf,
  sweepRays,
  trueCollisions,
} from './experiment-world'

export interface TruePoint {
  readonly heightKm: number
  readonly plasmaMHz: number
  readonly collisionsPerS: number
}

export interface Course {
  readonly ray: LandedRay
  readonly points: readonly RayPoint[]
  /** Where the ray tube collapses. The loss has no bottom there, and is given as 0 dB. */
  readonly caustics: readonly RayPoint[]
}

export type Reconstruction = Pick<Inversion, 'ok' | 'collisions' | 'fits'> | FailedInversion

export interface Experiment {
  readonly inputs: ExperimentInputs
  readonly truth: readonly TruePoint[]
  /** Of the summed layers; null without any. */
  readonly peak: { readonly plasmaMHz: number; readonly heightKm: number } | null
  readonly rays: readonly LandedRay[]
  /** Null if any ray lands. */
  readonly noRayReason: Message | null
  /** Of an even choice of the rays. */
  readonly courses: readonly Course[]
  /** One noisy sounding, from which both reconstructions come. */
  readonly received: readonly TracePoint[]
  readonly reconstructions: Readonly<Record<Method, Reconstruction>>
}

const EXTRAPOLATED_TO_KM = 450
const LOWEST_KM = 50
/** The paper's number; more would merge on the screen. */
const MOST_COURSES_A_MODE = 45
const POINTS_A_COURSE = 150
const SEED = 1

function thinned<T>(items: readonly T[], most: number): readonly T[] {
  if (items.length <= most) return items
  return linearSpace(0, items.length - 1, most).map((place) => items[Math.round(place)])
}

function courseOf(inputs: ExperimentInputs, medium: Medium, ray: LandedRay): Course {
  const stepKm = Math.hypot(2 * ray.apexKm, inputs.distanceKm) / POINTS_A_COURSE
  const points = rayCourse(pathOf(inputs), medium, ray, stepKm).filter(({ divergenceLossDb }) =>
    Number.isFinite(divergenceLossDb),
  )
  const caustics = points.slice(1).flatMap((after, index) => {
    const before = points[index]
    if (before.jacobianRatio * after.jacobianRatio > 0) return []
    const share = before.jacobianRatio / (before.jacobianRatio - after.jacobianRatio)
    return {
      ...(share < 0.5 ? before : after),
      heightKm: before.heightKm + share * (after.heightKm - before.heightKm),
      groupTimeMs: before.groupTimeMs + share * (after.groupTimeMs - before.groupTimeMs),
      divergenceLossDb: 0,
    }
  })
  return { ray, points, caustics }
}

function peakOf(medium: Medium | null): Experiment['peak'] {
  const top = medium?.density.peaks.at(-1)
  return top ? { plasmaMHz: plasmaFrequencyMHz(top.perCm3), heightKm: top.heightKm } : null
}

export function whyNoRayLands(medium: Medium | null): Message {
  const peak = peakOf(medium)
  return peak
    ? message('model.empty.noRay', { MHz: peak.plasmaMHz.toFixed(2) })
    : message('model.empty.noLayer')
}

/** As in the paper, the density is known. */
function reconstruct(
  inputs: ExperimentInputs,
  sounding: TraceSounding,
  method: Method,
): Reconstruction {
  if (sounding.points.length === 0) return { ok: false, reason: message('model.empty.drowned') }
  const density = chapmanTable(layersOf(inputs))
  const outcome = invertSounding(sounding, settingsOf(inputs), { method, density })
  if (!outcome.ok) return outcome
  const { collisions, fits } = outcome
  if (collisions.length > 0) return { ok: true, collisions, fits }
  return { ok: false, reason: message('model.empty.fewEchoes') }
}

export function runExperiment(inputs: ExperimentInputs): Experiment {
  const medium = mediumOf(inputs)
  const [layers, collisions] = [layersOf(inputs), trueCollisions(inputs)]
  const rays = medium ? sweepRays(inputs, medium) : []
  const noRayReason = rays.length === 0 ? whyNoRayLands(medium) : null
  const drawn = modesOf(pathOf(inputs)).flatMap((mode) =>
    thinned(
      rays.filter((ray) => ray.mode === mode),
      MOST_COURSES_A_MODE,
    ),
  )
  const sounding = noisySounding(inputs, rays, SEED)
  const by = (method: Method): Reconstruction =>
    noRayReason ? { ok: false, reason: noRayReason } : reconstruct(inputs, sounding, method)
  return {
    inputs,
    truth: range(LOWEST_KM, EXTRAPOLATED_TO_KM + 1).map((heightKm) => ({
      heightKm,
      plasmaMHz: plasmaFrequencyMHz(chapmanSumPerCm3(layers, heightKm)),
      collisionsPerS: collisions(heightKm),
    })),
    peak: peakOf(medium),
    rays,
    noRayReason,
    courses: medium ? drawn.map((ray) => courseOf(inputs, medium, ray)) : [],
    received: sounding.points,
    reconstructions: { regularised: by('regularised'), recurrence: by('recurrence') },
  }
}
