import type { ImportProgress } from './import-report'
import type { LogEntry, StorageAlarm } from './log'
import type { Message } from './message'
import type { TimeRange } from './records'
import type { SourceRecord } from './source-record'

export type StationEvent =
  /** A path was created or changed, or gained soundings, or its calibrations changed. */
  | { readonly type: 'paths' }
  /** Soundings in this range arrived or changed their status. */
  | ({ readonly type: 'soundings' } & TimeRange)
  | { readonly type: 'queue'; readonly queued: number }
  | { readonly type: 'import'; readonly progress: ImportProgress }
  /** All sources, whenever one changes or has a new status. */
  | { readonly type: 'sources'; readonly sources: readonly SourceRecord[] }
  /** The event log has grown. Of the new entries, it carries this process's own, oldest first. */
  | { readonly type: 'log'; readonly entries: readonly LogEntry[] }
  /** Null when live soundings are stored again. */
  | { readonly type: 'storage'; readonly alarm: StorageAlarm | null }
  /** Background work met a fault, such as a full disk. It is tried again. */
  | { readonly type: 'fault'; readonly message: Message }
