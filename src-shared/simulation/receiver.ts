import type { LandedRay } from '../model/ray'
import type { TracePoint } from '../model/sounding'
import { linearSpace } from '../numerics/grid'
import type { Random } from '../numerics/random'

export interface Reception {
  /** Steady over scattered power: 0 is Rayleigh fading, Infinity none. */
  readonly riceFactor: number
  /** Recorded level less field strength, in dB. */
  readonly responseDb: (frequencyMHz: number) => number
  /** At 4 MHz, if it has a slope. */
  readonly noiseDbuvm: number
  readonly noiseDbPerDecade?: number
  readonly groundLossDb: number
  readonly delaySigmaMs: number
  /** Bands of other transmitters, where no echo is seen. */
  readonly jammedMHz: readonly (readonly [number, number])[]
  /** The share of echoes that a burst of interference makes too strong. */
  readonly burstShare: number
  /** Echoes this far apart fade independently. Left out, all do. */
  readonly coherenceMHz?: number
  /** The share of strong enough echoes that the scaler misses. */
  readonly missedShare?: number
  /** What a ray gains over the noise on its way in: by focusing, and by the antenna's pattern. */
  readonly excessDb?: (ray: LandedRay) => number
}

const NOISE_REFERENCE_MHZ = 4
const E_REGION_TOP_KM = 130
const WINDOW_CELLS = 4

/** An echo is scaled only this far above the noise. */
export const THRESHOLD_DB = 8

/** The 49 m, 41 m and 31 m broadcasting bands. */
export const BROADCAST_BANDS_MHZ = [
  [5.9, 6.2],
  [7.2, 7.45],
  [9.4, 9.9],
] as const

/** A smooth response with tens of decibels across the sweep, as real antennas have. */
export function randomResponse(random: Random): Reception['responseDb'] {
  const levelDb = random.uniform(-20, 20)
  const ripples = linearSpace(2.5, 14, 5).map((periodMHz) => ({
    periodMHz,
    db: random.normal(0.6 * periodMHz),
    phase: random.uniform(0, 2 * Math.PI),
  }))
  return (frequencyMHz) =>
    ripples.reduce(
      (sum, { periodMHz, db, phase }) =>
        sum + db * Math.sin((2 * Math.PI * frequencyMHz) / periodMHz + phase),
      levelDb,
    )
}

export const noiseDbuvmAt = (
  { noiseDbuvm, noiseDbPerDecade = 0 }: Reception,
  mhz: number,
): number => noiseDbuvm + noiseDbPerDecade * Math.log10(mhz / NOISE_REFERENCE_MHZ)

/** The source of the two quadratures of a scattered field, each of unit variance. */
type Scatter = Pick<Random, 'normal'>

/** The power of one faded sample over the mean power, in dB. Each hop scatters its share anew. */
export function fadeDb(riceFactor: number, scatter: Scatter, hop = 1): number {
  const steadyShare = (1 - 1 / (1 + riceFactor)) ** hop
  const sigma = Math.sqrt((1 - steadyShare) / 2)
  return (
    20 *
    Math.log10(Math.hypot(Math.sqrt(steadyShare) + scatter.normal(sigma), scatter.normal(sigma)))
  )
}

/**
 * Scattered fields that neighbouring frequencies of one trace share: each is the sum of white noise
 * over a window `coherenceMHz` wide, so that their correlation falls linearly to zero there.
 */
function coherentScatter(coherenceMHz: number, random: Random): (ray: LandedRay) => Scatter {
  const traces = new Map<string, number[]>()
  return ({ frequencyMHz, mode, hop, apexKm }) => {
    const key = `${mode}${hop}${apexKm < E_REGION_TOP_KM}`
    const cells = traces.get(key) ?? []
    traces.set(key, cells)
    const first = Math.round((frequencyMHz / coherenceMHz) * WINDOW_CELLS)
    let quadrature = 0
    return {
      normal(sigma = 1) {
        let sum = 0
        for (let cell = first; cell < first + WINDOW_CELLS; cell++)
          sum += cells[2 * cell + quadrature] ??= random.normal()
        quadrature++
        return (sigma * sum) / Math.sqrt(WINDOW_CELLS)
      },
    }
  }
}

/** The trace that a receiver scales from these rays. */
export function receive(
  rays: readonly LandedRay[],
  reception: Reception,
  random: Random,
): TracePoint[] {
  const { coherenceMHz, missedShare, excessDb } = reception
  const scatterOf = coherenceMHz ? coherentScatter(coherenceMHz, random) : () => random
  return rays.flatMap((ray) => {
    const { frequencyMHz, mode, hop, delayMs } = ray
    const fadedDbuvm =
      ray.amplitudeDbuvm +
      (excessDb?.(ray) ?? 0) -
      (hop - 1) * reception.groundLossDb +
      fadeDb(reception.riceFactor, scatterOf(ray), hop)
    const isJammed = reception.jammedMHz.some(
      ([from, to]) => frequencyMHz >= from && frequencyMHz <= to,
    )
    if (isJammed || fadedDbuvm < noiseDbuvmAt(reception, frequencyMHz) + THRESHOLD_DB) return []
    if (missedShare && random.uniform() < missedShare) return []
    const burstDb = random.uniform() < reception.burstShare ? random.uniform(8, 25) : 0
    return {
      frequencyMHz,
      delayMs: delayMs + random.normal(reception.delaySigmaMs),
      amplitudeDb: fadedDbuvm + burstDb + reception.responseDb(frequencyMHz),
      mode,
      hop,
      layer: null,
    }
  })
}
