import { greatest } from 'd3-array'
import { medianOf } from '../numerics/robust'
import { between, climbKm, heightAtKm, highestKm, lastCrossingMHz, lastOf } from './curve'
import { lowestKm, middleKm, spanMHz } from './curve'
import { E_REGION_TOP_KM, type Candidate } from './evidence'
import type { Geometry, Spot } from './peaks'
import { findTracks, LEAST_SCORE, trackEndingAt, type Track } from './tracking'

const LOWEST_F_TOP_KM = 190
const HIGHEST_F_BASE_KM = 700
const LEAST_MAIN_SCORE = 2 * LEAST_SCORE
const LEAST_SPAN_MHZ = 0.3
/** Interference, or the absorption at a cusp, may part two pieces of a trace by this much. */
const WIDEST_BREAK_MHZ = 1
/** Half of the gyrofrequency, anywhere on Earth and with room for error. */
const ANY_SPLIT_MHZ = [0.2, 1.1] as const

const isInFRegion = ({ points }: Track): boolean =>
  highestKm(points) > LOWEST_F_TOP_KM &&
  lowestKm(points) < HIGHEST_F_BASE_KM &&
  (middleKm(points) > E_REGION_TOP_KM || highestKm(points) > 1.5 * LOWEST_F_TOP_KM)

/** A spur of the receiver keeps one delay; an echo from the F region cannot. */
const isLevel = ({ points }: Track): boolean => highestKm(points) - lowestKm(points) < 6

export const fTracksOf = (tracks: readonly Track[]): Track[] =>
  tracks.filter((track) => isInFRegion(track) && !isLevel(track))

/** The piece of the first-hop F trace that reaches the highest frequency, in either mode. */
export function topTrack(tracks: readonly Track[]): Track | null {
  const long = tracks.filter(
    ({ points, score }) => score >= LEAST_MAIN_SCORE && spanMHz(points) >= LEAST_SPAN_MHZ,
  )
  let top = long.find((track) => !long.some((other) => liesFarAbove(track, other)))
  if (!top) return null
  for (;;) {
    const below: Track = top
    const next: Track | undefined = tracks.find(
      (track) => continues(below, track) && !liesFarAbove(track, below),
    )
    if (!next) return top
    top = next
  }
}

/** True of further hops, and of echoes that also bounced off sporadic E. */
function liesFarAbove(track: Track, other: Track): boolean {
  const gapsKm = track.points
    .map(({ mhz, km }) => km - heightAtKm(other.points, mhz))
    .filter((km) => !Number.isNaN(km))
  return (
    other.score > track.score / 2 &&
    gapsKm.length > track.points.length / 2 &&
    gapsKm.every((km) => km > 60)
  )
}

function continues({ points: below }: Track, { points }: Track): boolean {
  const end = lastOf(below)
  return (
    lastOf(points).mhz > end.mhz + 0.05 &&
    points[0].mhz < end.mhz + WIDEST_BREAK_MHZ &&
    climbKm(points) > 12 &&
    lastOf(points).km > lowestKm(below) + 20 &&
    lowestKm(points) < 1.7 * highestKm(below)
  )
}

/** How far `right` lies above `left` in frequency, at the heights of left's end. */
export function splitMHz(left: readonly Spot[], right: readonly Spot[]): number {
  const rising = left.slice(left.findLastIndex(({ km }) => km <= lowestKm(left) + 3))
  const splits = rising
    .map(({ mhz, km }) => lastCrossingMHz(right, km) - mhz)
    .filter((mhz) => !Number.isNaN(mhz))
  return splits.length >= 2 ? medianOf(splits.slice(-5)) : NaN
}

export function isModeSplit(mhz: number, gyroMHz: number | null): boolean {
  const [least, most] = gyroMHz === null ? ANY_SPLIT_MHZ : [0.25 * gyroMHz, 0.8 * gyroMHz]
  return mhz >= least && mhz <= most
}

/** The O trace beside `top`, if that is X: the same curve, half a gyrofrequency lower. */
export function ordinaryTwin(
  top: Track,
  tracks: readonly Track[],
  gyroMHz: number | null,
): Track | null {
  const twins = tracks.filter(({ points }) => {
    const end = lastOf(points)
    // Without this, the F1 cusp would pass for the twin of an F2 cusp just above it.
    const isBeside =
      top.points[0].mhz < end.mhz - 0.1 || top.points[0].km < lowestKm(top.points) + 10
    return (
      end.mhz < lastOf(top.points).mhz &&
      isBeside &&
      isModeSplit(splitMHz(points, top.points), gyroMHz)
    )
  })
  const bestScore = Math.max(...twins.map(({ score }) => score))
  const sound = twins.filter(({ score }) => score >= Math.min(bestScore, LEAST_MAIN_SCORE) / 2)
  return greatest(sound, ({ points }) => lastOf(points).mhz) ?? null
}

/** The whole trace that ends as `top` does, followed down across cusps and breaks. */
export function traceBelow(
  top: Track,
  candidates: readonly Candidate[],
  geometry: Geometry,
): Candidate[] {
  let trace = [...trackEndingAt(candidates, lastOf(top.points), geometry).points]
  for (;;) {
    const [start, baseKm] = [trace[0], lowestKm(trace)]
    const before = between(candidates, 0, start.mhz - geometry.columnMHz / 2)
    const piece = fTracksOf(findTracks(before, geometry, 4)).find(
      ({ points }) =>
        lastOf(points).mhz > start.mhz - WIDEST_BREAK_MHZ &&
        spanMHz(points) >= LEAST_SPAN_MHZ &&
        lowestKm(points) < baseKm + 40,
    )
    if (!piece) return trace.filter(({ isRepeat }, i) => !isRepeat || isWithinTrace(trace, i))
    trace = [...piece.points, ...trace]
  }
}

/** A repeat of sporadic E that the F trace merely crosses is the F echo too. */
const isWithinTrace = (trace: readonly Candidate[], at: number): boolean =>
  [trace.slice(0, at), trace.slice(at + 1)].every(
    (side) => side.filter(({ isRepeat }) => !isRepeat).length >= 10,
  )
