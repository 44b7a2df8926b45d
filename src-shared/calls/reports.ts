import { z } from 'zod'
import { LANGUAGES } from '../locales/translate'
import { REPORT_FORMATS, type AutomaticState, type Chapter } from '../model/report'
import { DAY_MS } from '../model/time'
import { nothing, rowId, takes } from './declare'

const midnight = z.int().min(Date.UTC(1900, 0)).max(Date.UTC(9999, 0)).multipleOf(DAY_MS)
const language = z.enum(LANGUAGES)
const format = z.enum(REPORT_FORMATS)

export const reportCalls = {
  /** Waits until the day's soundings are inverted and averaged. */
  previewReport: takes(
    z.strictObject({ pathId: rowId, dayUtcMs: midnight, language }),
  ).gives<Chapter>(),
  /** Asks where to save, and gives the file. Null if the operator cancels the dialog. */
  saveReport: takes(
    z.strictObject({ pathId: rowId, fromUtcMs: midnight, toUtcMs: midnight, format, language }),
  ).gives<string | null>(),
  /** Shows the report saved last, or the folder of the automatic ones, in the file manager. */
  revealReport: takes(z.strictObject({ which: z.enum(['saved', 'automatic']) })).gives<null>(),
  automaticReports: takes(nothing).gives<AutomaticState>(),
  /** Asks for a folder if `chooseFolder` is set, or if they are turned on without one. */
  changeAutomaticReports: takes(
    z.strictObject({
      enabled: z.boolean().optional(),
      formats: z.array(format).min(1).optional(),
      language: language.optional(),
      chooseFolder: z.boolean().optional(),
    }),
  ).gives<AutomaticState>(),
}
