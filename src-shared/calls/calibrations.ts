import { z } from 'zod'
import type { CalibrationRecord } from '../model/records'
import { rowId, takes } from './declare'

const validFor = z.strictObject({
  pathId: rowId,
  validFromUtcMs: z.int().nullable(),
  validToUtcMs: z.int().nullable(),
})

export const calibrationCalls = {
  /** The last added first. */
  listCalibrations: takes(z.strictObject({ pathId: rowId })).gives<CalibrationRecord[]>(),
  /** Declares the response unknown, whatever the path's settings and earlier calibrations say. */
  addNoCalibration: takes(validFor).gives<CalibrationRecord>(),
  /** Asks for the file. Null if the operator cancels the dialog. */
  addTableCalibration: takes(validFor).gives<CalibrationRecord | null>(),
  /** Learns from the night soundings of the range, which can take some seconds. */
  addNightCalibration: takes(
    validFor.extend({ fromUtcMs: z.number(), toUtcMs: z.number() }),
  ).gives<CalibrationRecord>(),
  removeCalibration: takes(z.strictObject({ calibrationId: rowId })).gives<null>(),
}
