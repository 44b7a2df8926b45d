import type { Mode } from './sounding'

/** A ray that lands on the receiver. Paths, delay and losses are over all of its hops. */
export interface LandedRay {
  readonly frequencyMHz: number
  readonly mode: Mode
  readonly hop: number
  readonly elevationDeg: number
  /** Launch bearing, clockwise from the direction of the receiver. */
  readonly bearingOffsetDeg: number
  readonly apexKm: number
  readonly delayMs: number
  readonly phasePathKm: number
  readonly divergenceLossDb: number
  readonly absorptionNp: number
  readonly amplitudeDbuvm: number
}
