import { z } from 'zod'
import type { CollisionMap, DayRecord, SoundingDetail, SoundingSummary } from '../model/records'
import { maxColumns, nothing, rowId, takes, timeRange } from './declare'

export const soundingCalls = {
  listDays: takes(z.strictObject({ pathId: rowId })).gives<DayRecord[]>(),
  listSoundings: takes(timeRange).gives<SoundingSummary[]>(),
  getSounding: takes(z.strictObject({ soundingId: rowId })).gives<SoundingDetail | null>(),
  collisionMap: takes(timeRange.extend({ maxColumns })).gives<CollisionMap>(),
  queuedCount: takes(nothing).gives<number>(),
}
