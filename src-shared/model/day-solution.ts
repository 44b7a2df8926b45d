import type { Check, ClockOffset } from './check'
import type { Message } from './message'
import type { Estimate } from './result'
import { HOUR_MS } from './time'

/** A day is solved together with the soundings this far before and after it. */
export const DAY_MARGIN_MS = 3 * HOUR_MS
/** The response is carried over from those of this many preceding days that have one. */
export const CARRIED_DAYS = 2

/** The equipment's response as one day's own soundings show it, whatever earlier days said. */
export interface LearntResponse {
  readonly frequenciesMHz: readonly number[]
  /** The amplitude as recorded, less dB(µV/m). */
  readonly responseDb: readonly number[]
  /** Row by row, in dB². */
  readonly covariance: readonly number[]
}

/** What a day's solution says of the station, as against the ionosphere. */
export interface DayFindings {
  /** The soundings of the day itself that entered it, and those that a check kept out. */
  readonly soundingCount: number
  readonly inconsistentCount: number
  /** With calibration and earlier days taken in. Null where each sounding has its own scale. */
  readonly response: {
    readonly frequenciesMHz: readonly number[]
    readonly responseDb: readonly number[]
    readonly sigmaDb: readonly number[]
  } | null
  /** Standard deviations; null if no sounding entered. */
  readonly scatter: {
    readonly amplitudeSigmaDb: number
    readonly focusingSigmaDb: number
    readonly gainSigmaDb: number
  } | null
  /** Null without second hops. */
  readonly clockOffset: ClockOffset | null
  /** Those that hold for the day as a whole. */
  readonly checks: readonly Check[]
  readonly warnings: readonly Message[]
}

/** The solution in one quarter of an hour, on the height grid from `firstHeightKm` up. */
export interface SolvedSlot {
  readonly firstHeightKm: number
  /** ln(ν / theory), its standard deviation, and ln(theory / s⁻¹). */
  readonly logRatios: readonly number[]
  readonly logSigmas: readonly number[]
  readonly logTheories: readonly number[]
  readonly lowerLossDb: Estimate
  readonly checks: readonly Check[]
  readonly limits: readonly Message[]
}

export interface SolvedSounding {
  readonly timeUtcMs: number
  /** An index into `slots`; null if the sounding stayed out. */
  readonly slot: number | null
  /** Those that kept it out. */
  readonly checks: readonly Check[]
  /** The lowest and the highest apex of its echoes. */
  readonly soundedKm: readonly [number, number] | null
  /** Where the response is known, for each first-hop echo: MHz, 1 for X or 0 for O, dB, weight. */
  readonly absorption: readonly (readonly [number, number, number, number])[]
}

/** ν(h, t) of one UTC day, as plain JSON. `averageOver` reads windows from it. */
export interface DaySolution extends DayFindings {
  readonly slots: readonly SolvedSlot[]
  /** Those of the day itself, rising. */
  readonly soundings: readonly SolvedSounding[]
  /** For later days. It depends on this day's members and calibration alone. */
  readonly learnt: LearntResponse | null
}
