import { pairs, sum } from 'd3-array'
import { message, type Message } from '../model/message'
import { DOUBTFUL_BELOW } from '../model/scaling'
import { clamp } from '../numerics/grid'
import { medianOf } from '../numerics/robust'
import { endSlopeKmPerMHz, lastOf, roughnessKm, spanMHz } from './curve'
import type { Geometry, Peak } from './peaks'

export interface Quality {
  readonly confidence: number
  readonly spreadF: boolean
  readonly foF2MHz: number | null
  readonly warnings: Message[]
}

const SPREAD_F_KM = 40
const CUSP_RISE_KM = 40
/** At this slope an F2 trace is within about 0.2 MHz of its critical frequency. */
const CUSP_SLOPE_KM_PER_MHZ = 200
/** Slope times distance from the critical frequency: half the layer's semi-thickness. */
const CUSP_SCALE_KM = 35
/** Any one doubt puts a sounding before the operator. */
const DOUBT = DOUBTFUL_BELOW - 0.05

/** Judges the O trace of the F region. */
export function qualityOf(
  trace: readonly Peak[],
  isModeKnown: boolean,
  { binKm, columnMHz }: Geometry,
): Quality {
  const spreadKm = medianOf(trace.map((peak) => peak.spreadKm))
  const spreadF = spreadKm >= Math.max(SPREAD_F_KM, 6 * binKm)
  const slope = endSlopeKmPerMHz(trace, spreadF ? 3 * CUSP_RISE_KM : CUSP_RISE_KM)
  const hasCusp = slope >= CUSP_SLOPE_KM_PER_MHZ
  const gapsMHz = pairs(trace, (a, b) => b.mhz - a.mhz).filter((mhz) => mhz > 3.5 * columnMHz)
  const seenShare = 1 - sum(gapsMHz) / spanMHz(trace)
  const excessDb = medianOf(trace.map((peak) => peak.excessDb))
  const isRagged = roughnessKm(trace) > Math.max(3, binKm)
  const doubts = [
    spreadF && message('scaling.spreadF'),
    !hasCusp && message('scaling.noCusp'),
    !isModeKnown && message('scaling.oneTrace'),
    (isRagged || hasHighFold(trace)) && !spreadF && message('scaling.ragged'),
    (seenShare < 0.5 || excessDb < 3 || trace.length < 15) && message('scaling.faint'),
  ].filter((doubt) => doubt !== false)
  const clarity = (0.6 + 0.4 * seenShare) * clamp(0.8 + excessDb / 75, 0, 1)
  const beyondMHz = Math.min(CUSP_SCALE_KM / slope / 2, 0.1)
  return {
    confidence: clarity * DOUBT ** doubts.length,
    spreadF,
    foF2MHz: hasCusp ? lastOf(trace).mhz + beyondMHz : null,
    warnings: doubts,
  }
}

/** A trace that falls back or levels off just short of its end is tilted or disturbed, or is two traces. */
function hasHighFold(trace: readonly Peak[]): boolean {
  const tail = trace.filter(({ mhz }) => mhz > lastOf(trace).mhz - 1)
  let highestKm = -Infinity
  const levelsOff = ({ km }: Peak, i: number): boolean =>
    km - tail[i - 1]?.km > CUSP_RISE_KM && tail[i + 3]?.km < km + CUSP_RISE_KM / 4
  return (
    tail.some(levelsOff) ||
    tail.some(({ km }) => km < (highestKm = Math.max(highestKm, km)) - CUSP_RISE_KM)
  )
}
