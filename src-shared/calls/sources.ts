import { z } from 'zod'
import { LOG_LEVELS, type LogRecord } from '../model/log'
import { sourceSchema, type MonitorLine, type SerialPortInfo } from '../model/source'
import type { LiveState, SourceRecord } from '../model/source-record'
import { nothing, rowId, takes } from './declare'

const definition = z.strictObject({
  /** Empty for a source that goes by its address. */
  name: z.string().trim().max(200).default(''),
  pathId: rowId,
  settings: sourceSchema,
})
const stored = z.strictObject({ sourceId: rowId })
/** The simulator's id is 0. */
const running = z.strictObject({ sourceId: z.int().min(0) })

/** Each change is followed by a `sources` event. */
export const sourceCalls = {
  liveState: takes(nothing).gives<LiveState>(),
  /** It starts at once. */
  addSource: takes(definition).gives<SourceRecord>(),
  changeSource: takes(definition.extend(stored.shape)).gives<SourceRecord>(),
  enableSource: takes(stored.extend({ enabled: z.boolean() })).gives<SourceRecord>(),
  /** Its soundings stay. */
  removeSource: takes(stored).gives<null>(),
  reconnectSource: takes(running).gives<null>(),
  /** The latest raw lines, oldest first. None for a source that is not running here. */
  monitorSource: takes(running.extend({ afterNumber: z.int().optional() })).gives<MonitorLine[]>(),
  listSerialPorts: takes(nothing).gives<SerialPortInfo[]>(),
  /** Null if the operator cancels the dialog. */
  chooseWatchedFolder: takes(nothing).gives<string | null>(),
  /** Plays soundings five simulated minutes apart, on a simulated path of its own. */
  startSimulator: takes(
    z.strictObject({
      speed: z.number().min(1).max(3000).default(100),
      ionograms: z.boolean().default(false),
    }),
  ).gives<SourceRecord>(),
  stopSimulator: takes(nothing).gives<null>(),
  /** Newest first; 200 unless `limit` says otherwise. */
  listLog: takes(
    z.strictObject({
      pathId: rowId.optional(),
      minLevel: z.enum(LOG_LEVELS).optional(),
      fromUtcMs: z.number().optional(),
      toUtcMs: z.number().optional(),
      beforeId: rowId.optional(),
      limit: z.int().min(1).max(5000).optional(),
    }),
  ).gives<LogRecord[]>(),
}
