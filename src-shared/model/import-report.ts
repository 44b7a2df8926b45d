import type { TablePreview } from './column-mapping'
import type { Message } from './message'

export interface ImportProgress {
  readonly filesDone: number
  readonly filesTotal: number
  readonly stored: number
  readonly duplicates: number
  readonly refused: number
  /** Files in folders and archives that are no soundings, such as pictures and notes. */
  readonly skipped: number
  /** Of the reading, without the inversions. Null while it is too early to tell. */
  readonly secondsLeft: number | null
}

export interface FileMessage {
  readonly file: string
  readonly message: Message
}

/** Stands for all files of an import that have this header. */
export interface UnmappedFile extends FileMessage {
  readonly preview: TablePreview
}

export interface ImportReport extends ImportProgress {
  readonly cancelled: boolean
  /** Files, or records in them, that were not stored: the first 1000 of `refused`. */
  readonly refusals: readonly FileMessage[]
  /** The first 1000. */
  readonly warnings: readonly FileMessage[]
  /** The first 1000. */
  readonly skippedFiles: readonly string[]
  /** The first 20 kinds of table that need a mapping. */
  readonly unmapped: readonly UnmappedFile[]
  /** How many files were refused for want of a path. */
  readonly needingPath: number
  /** Where the soundings are, new or known already. */
  readonly paths: readonly { pathId: number; firstUtcMs: number; lastUtcMs: number }[]
}
