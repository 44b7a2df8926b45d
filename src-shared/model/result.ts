import type { Message } from './message'
import type { Mode } from './sounding'

export const METHODS = ['regularised', 'recurrence'] as const
export type Method = (typeof METHODS)[number]

/** Raise it whenever the same input would give other numbers, so that stored results go stale. */
export const ALGORITHM_VERSION = 1

export interface DensityPoint {
  readonly heightKm: number
  readonly perCm3: number
  /** False where no echo reflects: the unseen start, the valley and the peak are modelled. */
  readonly sounded: boolean
  /** One standard deviation of the height; null for a given profile. */
  readonly heightSigmaKm: number | null
}

export interface CollisionPoint {
  readonly heightKm: number
  /** Null where the recurrence turns negative. */
  readonly perS: number | null
  /** The 95 % interval; null for the recurrence. */
  readonly lowPerS: number | null
  readonly highPerS: number | null
  /** True where the data, not the prior, decide the value. */
  readonly resolved: boolean
}

/** lg ν = a + b/z (+ c/z² + d/z³), z in km. Null where too few heights are resolved. */
export interface CollisionFits {
  readonly two: readonly [number, number] | null
  readonly four: readonly [number, number, number, number] | null
}

/** A measured echo that entered the inversion, beside what the model makes of it. */
export interface ModelledEcho {
  readonly frequencyMHz: number
  readonly mode: Mode
  readonly hop: number
  readonly delayMs: number
  readonly amplitudeDb: number | null
  readonly elevationDeg: number
  readonly bearingOffsetDeg: number
  readonly apexKm: number
  readonly modelDelayMs: number
  readonly modelAmplitudeDb: number | null
  /** Measured loss beyond spreading; null where the response is unknown, and on later hops. */
  readonly absorptionDb: number | null
}

export interface Estimate {
  readonly value: number
  /** The 95 % interval. */
  readonly low: number
  readonly high: number
  readonly resolved: boolean
}

export interface Inversion {
  readonly ok: true
  readonly method: Method
  readonly foF2MHz: number | null
  readonly hmF2Km: number | null
  readonly foEMHz: number | null
  readonly density: readonly DensityPoint[]
  /** Empty for a trace without amplitudes. */
  readonly collisions: readonly CollisionPoint[]
  readonly fits: CollisionFits
  readonly echoes: readonly ModelledEcho[]
  /** Loss below the first echo, in dB, for a vertical ordinary wave of 5 MHz, up and down. */
  readonly lowerLossDb: Estimate | null
  /** One standard deviation of an amplitude, as stated or as estimated. */
  readonly amplitudeSigmaDb: number | null
  /** Assumptions and doubts. */
  readonly warnings: readonly Message[]
  /** What limits ν, each with what would help; the weightiest first. */
  readonly limits: readonly Message[]
}

export interface FailedInversion {
  readonly ok: false
  readonly reason: Message
}

export type InversionOutcome = Inversion | FailedInversion

/** Loss beyond spreading on the first hop, averaged as power in a narrow band. */
export interface AveragedAbsorption {
  readonly frequencyMHz: number
  readonly mode: Mode
  readonly absorptionDb: number
  readonly echoCount: number
}

/** ν from a window of soundings, each through its own N(h) and rays. */
export interface Average extends Pick<
  Inversion,
  'ok' | 'collisions' | 'fits' | 'lowerLossDb' | 'amplitudeSigmaDb' | 'warnings' | 'limits'
> {
  /** Those that had amplitudes. */
  readonly soundingCount: number
  /** Empty where the response is unknown. */
  readonly absorption: readonly AveragedAbsorption[]
}

export type AverageOutcome = Average | FailedInversion
