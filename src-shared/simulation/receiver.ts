import type { LandedRay } from '../model/ray'
import type { TracePoint } from '../model/sounding'
import { linearSpace } from '../numerics/grid'
import type { Random } from '../numerics/random'

export interface Reception {
  /** Steady over scattered power: 0 is Rayleigh fading, Infinity none. */
  readonly riceFactor: number
  /** Recorded level less field strength, in dB. */
  readonly responseDb: (frequencyMHz: number) => number
  readonly noiseDbuvm: number
  readonly groundLossDb: number
  readonly delaySigmaMs: number
  /** Bands of other transmitters, where no echo is seen. */
  readonly jammedMHz: readonly (readonly [number, number])[]
  /** The share of echoes that a burst of interference makes too strong. */
  readonly burstShare: number
}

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

/** The power of one faded sample over the mean power, in dB. */
export function fadeDb(riceFactor: number, random: Random): number {
  const scatteredShare = 1 / (1 + riceFactor)
  const sigma = Math.sqrt(scatteredShare / 2)
  return (
    20 *
    Math.log10(
      Math.hypot(Math.sqrt(1 - scatteredShare) + random.normal(sigma), random.normal(sigma)),
    )
  )
}

/** The trace that a receiver scales from these rays. */
export function receive(
  rays: readonly LandedRay[],
  reception: Reception,
  random: Random,
): TracePoint[] {
  return rays.flatMap(({ frequencyMHz, mode, hop, delayMs, amplitudeDbuvm }) => {
    const fadedDbuvm =
      amplitudeDbuvm - (hop - 1) * reception.groundLossDb + fadeDb(reception.riceFactor, random)
    const isJammed = reception.jammedMHz.some(
      ([from, to]) => frequencyMHz >= from && frequencyMHz <= to,
    )
    if (isJammed || fadedDbuvm < reception.noiseDbuvm + THRESHOLD_DB) return []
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
