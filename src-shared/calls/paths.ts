import { z } from 'zod'
import { pathSchema } from '../model/path'
import type { PathRecord } from '../model/records'
import { nothing, rowId, takes } from './declare'

export const pathCalls = {
  listPaths: takes(nothing).gives<PathRecord[]>(),
  createPath: takes(z.strictObject({ settings: pathSchema })).gives<PathRecord>(),
  /** Replaces all of the path's settings. */
  updatePath: takes(z.strictObject({ pathId: rowId, settings: pathSchema })).gives<PathRecord>(),
  loadDemoDay: takes(nothing).gives<PathRecord>(),
}
