import type { StorageAlarm } from './log'
import type { SourceSettings, SourceStatus } from './source'

/** The built-in simulator is listed among the sources while it plays, but is never stored. */
export const SIMULATOR_ID = 0

export interface SourceDefinition {
  /** Empty for a source that goes by its address. */
  readonly name: string
  readonly pathId: number
  readonly settings: SourceSettings
}

export interface StoredSource extends SourceDefinition {
  readonly id: number
  readonly enabled: boolean
}

export interface LastStored {
  readonly id: number
  /** Not the source's own path if simulated and measured soundings had to be kept apart. */
  readonly pathId: number
  readonly timeUtcMs: number
  readonly receivedUtcMs: number
}

export interface SourceRecord extends StoredSource {
  /** Its name, or else its address. */
  readonly label: string
  /** `stopped` while it is disabled; `down`, with that cause, while another process runs it. */
  readonly status: SourceStatus
  /** The last new or fuller sounding that it stored. */
  readonly lastStored: LastStored | null
}

export interface LiveState {
  readonly sources: readonly SourceRecord[]
  readonly alarm: StorageAlarm | null
}
