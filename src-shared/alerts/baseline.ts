// Compares a sounding's echoes with those of the soundings before it, frequency by frequency. The
// equipment's response cancels, so no calibration is needed.
import { group, max, rollup } from 'd3-array'
import type { TraceSounding } from '../model/sounding'
import { medianOf } from '../numerics/robust'

const BAND_MHZ = 0.2
/** A band belongs to the baseline if this share of its soundings has an echo there. */
const STEADY_SHARE = 2 / 3
const LEAST_BANDS = 5
/** The standard error of a median is this times the median absolute deviation, over √n. */
const MEDIAN_ERROR = 1.858

/** The first hop's level in each band, keyed by band and mode. NaN is an echo without a level. */
export interface Levels {
  readonly timeUtcMs: number
  readonly bands: ReadonlyMap<number, number>
}

export interface Baseline {
  /** The middle of its soundings. */
  readonly timeUtcMs: number
  /** From the lowest frequency up. */
  readonly bands: readonly { readonly key: number; readonly levelDb: number }[]
  /** How fast absorption was rising already, as it does after sunrise. Never negative. */
  readonly driftDbPerMs: number
}

export interface Change {
  /** Of the lower half of the bands that still have an echo. Null if too few can be compared. */
  readonly weakening: {
    readonly db: number
    readonly errorDb: number
    readonly upToMHz: number
  } | null
  readonly usualLowestMHz: number
  /** Null if no band of the baseline has an echo now. */
  readonly lowestMHz: number | null
  /** The highest frequency with an echo, over the baseline's. Null without any echo. */
  readonly topShare: number | null
}

const frequencyOf = (key: number): number => (key >> 1) * BAND_MHZ

export function levelsOf({ timeUtcMs, points, relativeLevels }: TraceSounding): Levels {
  // Sporadic E comes and goes by itself.
  const regular = points.filter(({ hop, layer }) => hop === 1 && layer !== 'Es' && layer !== 'Ea')
  const bands = rollup(
    regular,
    (echoes) =>
      relativeLevels ? NaN : medianOf(echoes.map(({ amplitudeDb }) => amplitudeDb ?? NaN)),
    ({ frequencyMHz, mode }) =>
      2 * Math.floor(frequencyMHz / BAND_MHZ + 1e-6) + Number(mode === 'X'),
  )
  return { timeUtcMs, bands }
}

function weakeningOf(usual: Baseline['bands'], { bands }: Levels): Change['weakening'] {
  const compared = usual
    .map(({ key, levelDb }) => ({ key, db: levelDb - (bands.get(key) ?? NaN) }))
    .filter(({ db }) => Number.isFinite(db))
  if (compared.length < LEAST_BANDS) return null
  // Absorption falls as the square of the frequency, so the upper half would only dilute it.
  const lower = compared.slice(0, Math.max(LEAST_BANDS, Math.ceil(compared.length / 2)))
  const db = medianOf(lower.map((band) => band.db))
  const deviationDb = medianOf(lower.map((band) => Math.abs(band.db - db)))
  return {
    db,
    errorDb: (MEDIAN_ERROR * deviationDb) / Math.sqrt(lower.length),
    upToMHz: frequencyOf(lower[lower.length - 1].key) + BAND_MHZ,
  }
}

/** Null where too few bands have a steady echo to tell a change. */
export function baselineOf(history: readonly Levels[]): Baseline | null {
  const bands = [
    ...group(
      history.flatMap((levels) => [...levels.bands]),
      ([key]) => key,
    ),
  ]
    .filter(([, echoes]) => echoes.length >= STEADY_SHARE * history.length)
    .map(([key, echoes]) => ({ key, levelDb: medianOf(echoes.map(([, db]) => db)) }))
    .sort((a, b) => a.key - b.key)
  if (bands.length < LEAST_BANDS) return null

  // The median of slopes across half the history, which a few deep fades do not move.
  const lossesDb = history.map((levels) => weakeningOf(bands, levels)?.db ?? NaN)
  const half = Math.ceil(history.length / 2)
  const slopes = history
    .slice(half)
    .map((late, i) => (lossesDb[i + half] - lossesDb[i]) / (late.timeUtcMs - history[i].timeUtcMs))
  return {
    timeUtcMs: medianOf(history.map(({ timeUtcMs }) => timeUtcMs)),
    bands,
    driftDbPerMs: Math.max(0, medianOf(slopes) || 0),
  }
}

export function changeFrom(baseline: Baseline, levels: Levels): Change {
  const weakening = weakeningOf(baseline.bands, levels)
  const expectedDb = baseline.driftDbPerMs * (levels.timeUtcMs - baseline.timeUtcMs)
  const topKey = max(levels.bands.keys())
  const usualTop = baseline.bands[baseline.bands.length - 1]
  const lowest = baseline.bands.find(({ key }) => levels.bands.has(key))
  return {
    weakening: weakening && { ...weakening, db: weakening.db - expectedDb },
    usualLowestMHz: frequencyOf(baseline.bands[0].key),
    lowestMHz: lowest ? frequencyOf(lowest.key) : null,
    topShare: topKey === undefined ? null : frequencyOf(topKey) / frequencyOf(usualTop.key),
  }
}
