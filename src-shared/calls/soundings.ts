import { z } from 'zod'
import type { CollisionMap, DayRecord, SoundingDetail, SoundingSummary } from '../model/records'
import { nothing, rowId, takes } from './declare'

const timeRange = z.strictObject({ pathId: rowId, fromUtcMs: z.number(), toUtcMs: z.number() })
const maxColumns = z.int().min(1).max(10_000).optional()

export const soundingCalls = {
  listDays: takes(z.strictObject({ pathId: rowId })).gives<DayRecord[]>(),
  listSoundings: takes(timeRange).gives<SoundingSummary[]>(),
  getSounding: takes(z.strictObject({ soundingId: rowId })).gives<SoundingDetail | null>(),
  collisionMap: takes(timeRange.extend({ maxColumns })).gives<CollisionMap>(),
  queuedCount: takes(nothing).gives<number>(),
}
