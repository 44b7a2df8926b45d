import type { Mode, Site } from './sounding'

/** Evenly spaced delays over the whole path. Bin j, from 0, lies at `firstMs + j * stepMs`. */
export interface DelayAxis {
  readonly firstMs: number
  readonly stepMs: number
  readonly count: number
}

export interface IonogramPlane {
  /** Null where one array holds both modes. */
  readonly mode: Mode | null
  /** Echo plus noise, at `column * delays.count + bin`. NaN means "not detected". */
  readonly levels: Float32Array
  /** The recorder's noise level of each column, in the unit of `levels`; NaN where it gave none. */
  readonly noise?: Float32Array
}

/** Counts are logarithmic like decibels, but the file does not say how large one is. */
export type LevelUnit = 'dB' | 'istpCounts'

/** A raw ionogram as its file has it. `ionogramInUnits` applies the path's settings. */
export interface IonogramSounding {
  readonly kind: 'ionogram'
  readonly timeUtcMs: number
  /** The centres of the columns: strictly rising, and not always evenly. */
  readonly frequenciesMHz: Float64Array
  readonly delays: DelayAxis
  /** One plane, or O and then X. */
  readonly planes: readonly IonogramPlane[]
  readonly levelUnit: LevelUnit
  /** The receiver's gain, where the levels are counts and so could not be rid of it. */
  readonly gainDb?: number
  readonly site?: Site
  readonly simulated?: boolean
  /** The recorder scales each sounding by itself, so levels cannot be compared between them. */
  readonly relativeLevels?: boolean
}

export const delayMsOfBin = ({ firstMs, stepMs }: DelayAxis, bin: number): number =>
  firstMs + bin * stepMs
