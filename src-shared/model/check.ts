import type { Message } from './message'

/** Scripts rely on these names. */
export const CHECK_CODES = [
  'misfit',
  'modes-disagree',
  'hops-disagree',
  'stronger-than-free-space',
  'level-offset',
  'clipping',
  'gain-step',
  'far-from-theory',
  'delay-misfit',
  'delay-step',
  'clock-offset',
  'swapped-modes',
  'impossible-heights',
  'unreviewed-trace',
] as const
export type CheckCode = (typeof CHECK_CODES)[number]

/** A check that failed. Its message names the likely cause and the cure. */
export interface Check {
  readonly code: CheckCode
  readonly message: Message
}

/** What the second hop says that `delayOffsetMs` should be, the present setting included. */
export interface ClockOffset {
  readonly offsetMs: number
  readonly sigmaMs: number
}
