import { groups, maxIndex } from 'd3-array'
import { medianOf } from '../numerics/robust'
import { byLevel, plasmaMHzOf, traceKey, type Echo } from './echoes'

/** Echoes by the layer that returned them, each list by rising level. */
export interface Layers {
  /** Empty unless a cusp parts an E trace from the one above. */
  readonly lower: readonly Echo[]
  readonly upper: readonly Echo[]
  readonly sporadic: readonly Echo[]
}

const E_REGION_TOP_KM = 160
const HIGHEST_E_CUSP_KM = 220
const SMALLEST_JUMP_KM = 30
/** A normal E trace climbs towards its cusp; a sporadic one stays level. */
const FLAT_TRACE_KM = 3.5
const FEWEST_E_ECHOES = 3

const heightOf = (echoes: readonly Echo[]): number => medianOf(echoes.map((e) => e.virtualKm))

/** Tells E, sporadic E and F apart. Layer names that came with the trace are trusted. */
export function splitLayers(echoes: readonly Echo[], typicalFoEMHz: number | null): Layers {
  const isNamed = echoes.every(({ point }) => point.layer !== null)
  const { lower, upper, sporadic } = isNamed ? byName(echoes) : byShape(echoes, typicalFoEMHz)
  if (upper.length === 0) return { lower: [], upper: lower, sporadic }
  return { ...keptApart(lower, upper), sporadic }
}

const byName = (echoes: readonly Echo[]): Layers => ({
  lower: withoutSpikes(echoes.filter(({ point }) => point.layer === 'E')),
  upper: withoutSpikes(echoes.filter(({ point }) => point.layer !== 'E')),
  sporadic: [],
})

function byShape(echoes: readonly Echo[], typicalFoEMHz: number | null): Layers {
  const beneath = new Set(echoesBeneathAnotherTrace(echoes))
  const trace = withoutSpikes(echoes.filter((echo) => !beneath.has(echo)))
  const jump = jumpIndex(trace)
  const isAllLow = trace.every(({ virtualKm }) => virtualKm < E_REGION_TOP_KM)
  const low = trace.slice(0, jump ?? (isAllLow ? trace.length : 0))
  const normal = normalEPart(low, typicalFoEMHz)
  return {
    lower: normal,
    upper: trace.slice(low.length),
    sporadic: [...beneath, ...low.filter((echo) => !normal.includes(echo))],
  }
}

/** Low echoes at levels that also come back from far higher: only a thin, patchy layer does that. */
function echoesBeneathAnotherTrace(echoes: readonly Echo[]): Echo[] {
  const high = withoutSpikes(echoes.filter(({ virtualKm }) => virtualKm >= E_REGION_TOP_KM))
  const established = high.findIndex(
    (echo, i) => i + 3 < high.length && plasmaMHzOf(high[i + 3]) < plasmaMHzOf(echo) + 1,
  )
  if (established < 0) return []
  const [fromMHz, fromKm] = [plasmaMHzOf(high[established + 3]), heightOf(high.slice(0, 8))]
  return echoes.filter(
    (echo) =>
      plasmaMHzOf(echo) > fromMHz &&
      echo.virtualKm < Math.min(E_REGION_TOP_KM, fromKm - SMALLEST_JUMP_KM),
  )
}

/** Where the trace leaps from the E region by far more than its slope above would explain. */
function jumpIndex(trace: readonly Echo[]): number | null {
  let best: number | null = null
  let bestKm = SMALLEST_JUMP_KM
  for (let i = 1; i < trace.length - 2; i++) {
    const [below, above] = [trace[i - 1], trace[i]]
    const jumpKm = above.virtualKm - below.virtualKm
    if (jumpKm <= bestKm || below.virtualKm > HIGHEST_E_CUSP_KM) continue
    if (heightOf(trace.slice(0, i)) > E_REGION_TOP_KM) break
    const next = trace.slice(i, i + 7)
    if (heightOf(next) < below.virtualKm + SMALLEST_JUMP_KM / 2) continue
    const last = next[next.length - 1]
    const slope = (last.virtualKm - above.virtualKm) / (plasmaMHzOf(last) - plasmaMHzOf(above))
    if (jumpKm > 2.5 * slope * (plasmaMHzOf(above) - plasmaMHzOf(below)))
      [best, bestKm] = [i, jumpKm]
  }
  return best
}

function normalEPart(low: readonly Echo[], typicalFoEMHz: number | null): readonly Echo[] {
  const ceilingMHz = typicalFoEMHz === null ? Infinity : 1.3 * typicalFoEMHz + 0.4
  let part = low.filter((echo) => plasmaMHzOf(echo) < ceilingMHz)
  if (part.length < FEWEST_E_ECHOES) return []
  // Beyond the cusp, a trace that drops back and goes on is sporadic.
  const ordinary = part.filter((echo) => traceKey(echo) === traceKey(part[0]))
  const cuspAt = maxIndex(ordinary, (echo) => echo.virtualKm)
  const beyond = ordinary.slice(cuspAt + 1)
  if (beyond.length >= 3 && heightOf(beyond) < ordinary[cuspAt].virtualKm - 10)
    part = part.filter(({ level }) => level <= ordinary[cuspAt].level)
  const quarter = Math.ceil(ordinary.length / 4)
  const own = ordinary.filter((echo) => part.includes(echo))
  const climbKm = heightOf(own.slice(-quarter)) - heightOf(own.slice(0, quarter))
  return climbKm > FLAT_TRACE_KM ? part : []
}

/** Drops echoes at the cusp until every lower one turns below every upper one. */
export function keptApart<T extends Echo>(
  lowerEchoes: readonly T[],
  upperEchoes: readonly T[],
): { lower: T[]; upper: T[] } {
  const lower = lowerEchoes.toSorted(byLevel)
  const upper = upperEchoes.toSorted(byLevel)
  while (lower.length > 0 && upper.length > 0) {
    const top = lower[lower.length - 1].level
    if (top * 1.002 < upper[0].level) break
    const upperInWay = upper.filter(({ level }) => level <= top * 1.002).length
    const lowerInWay = lower.filter(({ level }) => level * 1.002 >= upper[0].level).length
    if (upperInWay < lowerInWay) upper.shift()
    else lower.pop()
  }
  return { lower: lower.length >= FEWEST_E_ECHOES ? lower : [], upper }
}

const SPIKE_KM = 25

/** Drops lone points far from both of their neighbours, which would mislead the split. */
function withoutSpikes(echoes: readonly Echo[]): Echo[] {
  const isSpike = (trace: readonly Echo[], i: number): boolean => {
    const around = [...trace.slice(Math.max(0, i - 3), i), ...trace.slice(i + 1, i + 4)]
    if (around.length < 3) return false
    const offsets = around.map(({ virtualKm }) => virtualKm - trace[i].virtualKm)
    const isTop = i === trace.length - 1
    const isBelowAll =
      offsets.filter((km) => km > SPIKE_KM).length >= Math.max(3, around.length - 1)
    const isAboveAll =
      offsets.filter((km) => km < -SPIKE_KM).length >= Math.max(3, around.length - 1)
    // The trace's own ends rise steeply towards a cusp, but its top end never drops.
    if (i === 0) return false
    if (isTop) return isBelowAll
    return (isBelowAll && i >= 2) || (isAboveAll && i < trace.length - 2 && !isCusp(trace, i))
  }
  return groups(echoes, traceKey)
    .flatMap(([, trace]) => trace.filter((_, i) => !isSpike(trace, i)))
    .sort(byLevel)
}

/** At a cusp the neighbours, too, rise towards the point. */
function isCusp(trace: readonly Echo[], i: number): boolean {
  const km = (offset: number): number => trace[i + offset]?.virtualKm ?? NaN
  return km(-1) > km(-2) + 4 && km(1) > km(2) + 4
}
