import { least } from 'd3-array'
import { medianOf } from '../numerics/robust'
import { between, heightAtKm, highestKm, lastOf, lowestKm, spanMHz } from './curve'
import type { Candidate } from './evidence'
import type { LayerEcho } from './layers'
import type { Geometry, Peak, Spot } from './peaks'
import { findTracks } from './tracking'

/** The O frequency that turns at the same density as this X frequency. */
const ordinaryMHz = (extraordinaryMHz: number, gyroMHz: number): number =>
  Math.sqrt(Math.max(0, extraordinaryMHz * (extraordinaryMHz - gyroMHz)))

const TWIN_WINDOW_MHZ = 0.15
const CLEAR_RISE_KM = 8
const LONE_COLUMNS = 4
const ABSORBED_DB = 3
const FADING_WINDOW_MHZ = 0.3
const FEWEST_SECOND_HOPS = 6

/** The X trace: smooth runs of peaks where the O trace, moved up in frequency, would lie. */
export function extraordinaryTrace(
  ordinary: readonly LayerEcho[],
  candidates: readonly Candidate[],
  gyroMHz: number,
  geometry: Geometry,
): LayerEcho[] {
  const windowMHz = Math.max(TWIN_WINDOW_MHZ, geometry.columnMHz)
  const twinsOf = ({ mhz }: Spot): LayerEcho[] => {
    const twinMHz = ordinaryMHz(mhz, gyroMHz)
    return between(ordinary, twinMHz - windowMHz, twinMHz + windowMHz)
  }
  const near = candidates.filter((peak) => {
    const twins = twinsOf(peak)
    return !peak.isRepeat && peak.km > 0.93 * lowestKm(twins) && peak.km < 1.15 * highestKm(twins)
  })
  const pieces: (readonly Candidate[])[] = []
  for (const { points } of findTracks(near, geometry, 4)) {
    const overlaps = (piece: readonly Spot[]): boolean =>
      piece[0].mhz <= lastOf(points).mhz && points[0].mhz <= lastOf(piece).mhz
    if (spanMHz(points) >= 0.2 && !pieces.some(overlaps)) pieces.push(points)
  }
  return pieces
    .flat()
    .sort((a, b) => a.mhz - b.mhz)
    .map((peak) => {
      const twinMHz = ordinaryMHz(peak.mhz, gyroMHz)
      const twin = least(twinsOf(peak), ({ mhz }) => Math.abs(mhz - twinMHz))
      return { ...peak, layer: twin?.layer ?? 'F2' }
    })
}

/** A column with an echo of each mode, and by how much the higher echo is the stronger. */
type Pair = Spot & { readonly upperExcessDb: number }

const upperExcessDb = (pairs: readonly Pair[], mhz: number): number =>
  medianOf(
    between(pairs, mhz - FADING_WINDOW_MHZ, mhz + FADING_WINDOW_MHZ).map((p) => p.upperExcessDb),
  )

/**
 * Where the traces rise, O lies above X. In one array the tracking may have taken each for the
 * other, most often below a gap; such pairs are given back, and lone points among them dropped.
 * A higher trace that is clearly the weaker stays X: by day the layers below retard and absorb it.
 */
export function untangled(
  ordinary: readonly LayerEcho[],
  extraordinary: readonly LayerEcho[],
  gyroMHz: number,
): [LayerEcho[], LayerEcho[]] {
  const ofColumn = new Map(extraordinary.map((echo) => [echo.column, echo]))
  const pairs = ordinary.flatMap((echo): Pair[] => {
    const other = ofColumn.get(echo.column)
    if (!other) return []
    const excessDb = Math.sign(echo.km - other.km) * (echo.amplitudeDb - other.amplitudeDb)
    return [{ ...echo, upperExcessDb: excessDb }]
  })
  const ordinaries: LayerEcho[] = []
  let wasSwapped = false
  for (const echo of ordinary) {
    const other = ofColumn.get(echo.column)
    const riseKm = echo.km - heightAtKm(ordinary, ordinaryMHz(echo.mhz, gyroMHz))
    const rises = echo.mhz > 2.5 * gyroMHz && riseKm > CLEAR_RISE_KM
    const isInverted = other && rises && other.km > echo.km && other.km - echo.km < 2.5 * riseKm
    if (other) wasSwapped = Boolean(isInverted) && upperExcessDb(pairs, echo.mhz) > -ABSORBED_DB
    else if (echo.column > (ordinaries.at(-1)?.column ?? 0) + LONE_COLUMNS) wasSwapped = false
    if (!wasSwapped) ordinaries.push(echo)
    else if (other) {
      ordinaries.push({ ...other, layer: echo.layer })
      ofColumn.set(echo.column, { ...echo, layer: other.layer })
    }
  }
  const byMHz = (a: Spot, b: Spot): number => a.mhz - b.mhz
  return [ordinaries.sort(byMHz), [...ofColumn.values()].sort(byMHz)]
}

/** Peaks at twice the height of a trace. Their `km` is that of one hop. */
export function secondHop(
  trace: readonly LayerEcho[],
  peaks: readonly Peak[],
  { binKm, columnMHz }: Geometry,
): LayerEcho[] {
  const widestGapMHz = Math.max(0.15, 2.5 * columnMHz)
  const ofColumn = new Map<number, LayerEcho>()
  for (const peak of peaks) {
    const km = heightAtKm(trace, peak.mhz, widestGapMHz)
    if (!(Math.abs(peak.km / 2 - km) <= Math.max(0.75 * binKm, 0.012 * km))) continue
    if (peak.excessDb <= (ofColumn.get(peak.column)?.excessDb ?? -Infinity)) continue
    const [{ layer }] = between(trace, peak.mhz, Infinity)
    ofColumn.set(peak.column, { ...peak, km: peak.km / 2, layer })
  }
  // Chance puts a peak there now and then, but seldom in neighbouring columns.
  const echoes = [...ofColumn.values()].filter(
    ({ column }) => [-2, -1, 1, 2].filter((step) => ofColumn.has(column + step)).length >= 2,
  )
  return echoes.length >= FEWEST_SECOND_HOPS ? echoes.sort((a, b) => a.mhz - b.mhz) : []
}

/**
 * Where one array holds both modes: tells whether the other mode's echo lies too near to leave an
 * amplitude of its own. The tracking gives a merged peak to O, which leaves a gap in X.
 */
export function mergeTest(
  ordinary: readonly Spot[],
  extraordinary: readonly Spot[],
  gyroMHz: number,
  { binKm }: Geometry,
): (spot: Spot) => boolean {
  if (extraordinary.length === 0) return () => false
  const resolutionKm = Math.max(2.5 * binKm, 3)
  const [start] = extraordinary
  const emergesFromO = Math.abs(heightAtKm(ordinary, start.mhz) - start.km) < 2.5 * resolutionKm
  return ({ mhz }) => {
    const extraordinaryKm =
      mhz < start.mhz && emergesFromO
        ? heightAtKm(ordinary, ordinaryMHz(mhz, gyroMHz))
        : heightAtKm(extraordinary, mhz)
    return Math.abs(extraordinaryKm - heightAtKm(ordinary, mhz)) < resolutionKm
  }
}
