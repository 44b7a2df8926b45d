import type { Message } from './message'

/** An alarm calls for the operator: soundings are being lost, or an alert's threshold is passed. */
export const LOG_LEVELS = ['info', 'warning', 'alarm'] as const
export type LogLevel = (typeof LOG_LEVELS)[number]

export interface LogEntry {
  readonly timeUtcMs: number
  readonly level: LogLevel
  /** Null for what concerns the whole station. */
  readonly pathId: number | null
  /** The name of the source or the file that it is about. */
  readonly subject: string | null
  readonly message: Message
}

export interface LogRecord extends LogEntry {
  /** Rises with each entry. */
  readonly id: number
}

/** Every field narrows the search. Entries come newest first. */
export interface LogQuery {
  /** The path's entries, and those of the whole station. */
  readonly pathId?: number
  readonly minLevel?: LogLevel
  readonly fromUtcMs?: number
  readonly toUtcMs?: number
  /** For the next page: the id of the last entry of this one. */
  readonly beforeId?: number
  readonly limit?: number
}

/** Why soundings cannot be stored now. They wait in memory, up to a limit. */
export interface StorageAlarm {
  readonly message: Message
  readonly sinceUtcMs: number
  readonly waiting: number
  /** Those for which the backlog had no room. */
  readonly lost: number
}
