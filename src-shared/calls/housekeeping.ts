import { z } from 'zod'
import {
  RETENTION_RANGE_DAYS,
  type ExportReport,
  type Progress,
  type Selection,
} from '../model/housekeeping'
import { nothing, rowId, takes, timeRange } from './declare'

const onePath = z.strictObject({ pathId: rowId })
const keepDays = z.int().min(RETENTION_RANGE_DAYS[0]).max(RETENTION_RANGE_DAYS[1])
const lastId = z.int().min(0)

export const housekeepingCalls = {
  /** Null if the operator cancels or stops it. */
  exportSoundings: takes(timeRange).gives<ExportReport | null>(),
  selectSoundings: takes(timeRange).gives<Selection>(),
  /** Refuses a path that may not be deleted now. */
  selectPath: takes(onePath).gives<Selection>(),
  /** What a retention of this length would delete now. */
  selectExpired: takes(onePath.extend({ keepDays })).gives<Selection>(),
  /** Takes a selection's `lastId`, and gives how many were deleted. */
  deleteSoundings: takes(timeRange.extend({ lastId })).gives<number>(),
  deletePath: takes(onePath.extend({ lastId })).gives<number>(),
  /** Null while no export or deletion runs. */
  housekeepingProgress: takes(nothing).gives<Progress | null>(),
  stopHousekeeping: takes(nothing).gives<null>(),
  /** In days; null keeps all soundings. */
  retention: takes(onePath).gives<number | null>(),
  setRetention: takes(onePath.extend({ keepDays: keepDays.nullable() })).gives<null>(),
}
