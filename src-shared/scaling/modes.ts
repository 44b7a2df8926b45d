import { medianOf } from '../numerics/robust'
import { between, lastOf } from './curve'
import { weighPeaks, type Candidate } from './evidence'
import { findTop, fTracksOf, inFRegion, isModeSplit, splitMHz, type Top } from './f-trace'
import type { Geometry, Peak } from './peaks'
import { findTracks, type Track } from './tracking'

const MOST_TRACKS = 14
const TAIL_POINTS = 30
/** A plane parts the modes if it favours its own by this much. */
const PARTED_DB = 6

/** One array of an ionogram, tracked. */
export interface TrackedPlane {
  readonly peaks: readonly Peak[]
  readonly candidates: readonly Candidate[]
  readonly fTracks: readonly Track[]
}

export function trackPlane(peaks: readonly Peak[], geometry: Geometry): TrackedPlane {
  const candidates = weighPeaks(peaks, geometry)
  const fTracks = fTracksOf(findTracks(inFRegion(candidates), geometry, MOST_TRACKS))
  return { peaks, candidates, fTracks }
}

/** Where each mode is to be read. The two planes are one where an array holds both modes. */
export interface Modes {
  readonly ordinary: TrackedPlane
  readonly extraordinary: TrackedPlane | null
  /** The piece of the O trace that reaches highest in frequency. */
  readonly top: Top | null
  /** The distance between the two modes' cusps, where both were seen. */
  readonly splitMHz: number | null
  readonly areSwapped: boolean
  /** The trace taken for O shows in the X array too, so its label proves nothing. */
  readonly leaks?: boolean
}

export function modesOfOnePlane(
  plane: TrackedPlane,
  gyroMHz: number | null,
  geometry: Geometry,
): Modes {
  const top = findTop(plane.fTracks, true, gyroMHz, geometry)
  return {
    ordinary: plane,
    extraordinary: plane,
    top,
    splitMHz: top?.splitMHz ?? null,
    areSwapped: false,
  }
}

/** The planes' labels are checked: antennas leak, and part no modes at the magnetic equator. */
export function modesOfTwoPlanes(
  ordinary: TrackedPlane,
  extraordinary: TrackedPlane | null,
  gyroMHz: number | null,
  geometry: Geometry,
): Modes {
  const top = findTop(ordinary.fTracks, false, gyroMHz, geometry)
  const labelled = { ordinary, extraordinary, top, splitMHz: null, areSwapped: false }
  if (!top || !extraordinary) return labelled
  const mixed = findTop(ordinary.fTracks, true, gyroMHz, geometry)
  const leakDb = mixed?.twin ? excessInOtherPlaneDb(mixed.twin, extraordinary, geometry) : null
  if (mixed && leakDb !== null) {
    const source = leakDb > PARTED_DB ? extraordinary : ordinary
    return { ...labelled, extraordinary: source, top: mixed, splitMHz: mixed.splitMHz }
  }
  const other = findTop(extraordinary.fTracks, false, gyroMHz, geometry)
  if (!other) return labelled
  const split = splitMHz(top.points, other.points)
  if (isModeSplit(split, gyroMHz)) return { ...labelled, splitMHz: split }
  const reversed = splitMHz(other.points, top.points)
  const endsHigher = lastOf(top.points).mhz > lastOf(other.points).mhz
  return endsHigher && other.score > top.score / 2 && isModeSplit(reversed, gyroMHz)
    ? {
        ordinary: extraordinary,
        extraordinary: ordinary,
        top: other,
        splitMHz: reversed,
        areSwapped: true,
      }
    : { ...labelled, leaks: excessInOtherPlaneDb(top, extraordinary, geometry) !== null }
}

/** How much stronger the end of a track is in the other plane; null if it is not there. */
function excessInOtherPlaneDb(
  { points }: Track,
  { peaks }: TrackedPlane,
  { binKm, columnMHz }: Geometry,
): number | null {
  const tail = points.slice(-TAIL_POINTS)
  const excessesDb = tail.flatMap(({ mhz, km, column, amplitudeDb }) =>
    between(peaks, mhz - columnMHz, mhz + columnMHz)
      .filter((peak) => peak.column === column && Math.abs(peak.km - km) <= 2 * binKm + 2)
      .map((peak) => peak.amplitudeDb - amplitudeDb),
  )
  return excessesDb.length >= tail.length / 3 ? medianOf(excessesDb) : null
}
