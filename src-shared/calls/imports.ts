import { z } from 'zod'
import type { ImportReport } from '../model/records'
import { nothing, rowId, takes } from './declare'

export const MAX_DROPPED_FILES = 100_000

/** Without a path, each file's own site names one. */
const target = z.strictObject({ pathId: rowId.optional() })

/** Sent by the preload alone: the page can hand over dropped files, but cannot name a file. */
export const dropSchema = target.extend({
  /** An empty name is a dropped item that is not on disk, such as a mail attachment. */
  files: z.array(z.string()).max(MAX_DROPPED_FILES),
})

export const importCalls = {
  /** Null if the operator cancels the dialog. */
  importWithDialog: takes(
    target.extend({ pick: z.enum(['files', 'folder']) }),
  ).gives<ImportReport | null>(),
  /** Imports the files last chosen or dropped once more, say after a path was made for them. */
  repeatImport: takes(target).gives<ImportReport>(),
  /** The running import then ends with `cancelled` in its report. */
  cancelImport: takes(nothing).gives<null>(),
}
