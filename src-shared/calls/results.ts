import { z } from 'zod'
import {
  WINDOW_RANGE_MINUTES,
  type AbsorptionMap,
  type AverageRecord,
  type CollisionMap,
  type LossSeries,
} from '../model/records'
import { maxColumns, rowId, takes, timeRange } from './declare'

const minutes = z.int().min(WINDOW_RANGE_MINUTES[0]).max(WINDOW_RANGE_MINUTES[1])

export const resultCalls = {
  /** The window that holds this time. */
  getAverage: takes(
    z.strictObject({ pathId: rowId, timeUtcMs: z.number(), minutes }),
  ).gives<AverageRecord>(),
  /** One column a window, at its middle; `soundingIds` are the windows' middle soundings. */
  averagedMap: takes(timeRange.extend({ minutes, maxColumns })).gives<CollisionMap>(),
  absorptionMap: takes(timeRange.extend({ maxColumns })).gives<AbsorptionMap>(),
  lossSeries: takes(timeRange.extend({ maxColumns })).gives<LossSeries>(),
}
