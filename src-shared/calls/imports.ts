import { z } from 'zod'
import { mappingSchema, type MappingRecord } from '../model/column-mapping'
import type { ImportReport } from '../model/import-report'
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
  /** Imports those of the last files that needed a path or a mapping; all, if that import failed. */
  repeatImport: takes(
    target.extend({
      mapped: z
        .strictObject({ signature: z.string().max(20_000), mapping: mappingSchema })
        .optional(),
    }),
  ).gives<ImportReport>(),
  listMappings: takes(nothing).gives<MappingRecord[]>(),
  forgetMapping: takes(z.strictObject({ mappingId: rowId })).gives<null>(),
  /** The running import then ends with `cancelled` in its report. */
  cancelImport: takes(nothing).gives<null>(),
}
