import type { Message } from './message'
import type { TracePoint } from './sounding'

/** A scaling with less confidence than this wants an operator's eye. */
export const DOUBTFUL_BELOW = 0.6

/** The traces found in a raw ionogram. */
export interface ScaledIonogram {
  readonly ok: true
  /** Each has a mode and a layer. An amplitude is null where two echoes merge. */
  readonly points: readonly TracePoint[]
  /** From 0 to 1. It ranks soundings, and is not a probability. */
  readonly confidence: number
  readonly spreadF: boolean
  /** Read off the trace; null unless it climbs to its cusp. The inversion fits its own. */
  readonly foF2MHz: number | null
  /** These include the warnings of `ionogramInUnits`. */
  readonly warnings: readonly Message[]
}

export interface DeclinedIonogram {
  readonly ok: false
  readonly reason: Message
}

export type Scaling = ScaledIonogram | DeclinedIonogram

export const isDoubtful = (scaling: Scaling): boolean =>
  scaling.ok && scaling.confidence < DOUBTFUL_BELOW
