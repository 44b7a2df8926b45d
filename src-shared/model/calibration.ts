/** The equipment's response against frequency: the amplitude as recorded, less dB(µV/m). */
export interface ResponseCurve {
  /** Null for a curve that holds at every elevation. */
  readonly elevationDeg: number | null
  /** Rising. Outside their span the response is unknown. */
  readonly frequenciesMHz: readonly number[]
  readonly responseDb: readonly number[]
  /** One standard deviation. */
  readonly sigmaDb: readonly number[]
}

export const CALIBRATION_KINDS = ['none', 'table', 'nights'] as const

/** It takes precedence over the path's `calibrated`. Of kind `none`, it has no curve. */
export interface Calibration {
  readonly kind: (typeof CALIBRATION_KINDS)[number]
  /** By rising elevation. */
  readonly curves: readonly ResponseCurve[]
}

/** The error of a measured response whose table states none. */
export const DEFAULT_TABLE_SIGMA_DB = 0.5
