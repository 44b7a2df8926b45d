import { z } from 'zod'
import { mappingSchema } from './column-mapping'
import type { Message } from './message'

export const SOURCE_KINDS = ['serial', 'tcp', 'listen', 'folder'] as const
export const PARITIES = ['none', 'even', 'odd'] as const
export const FLOW_CONTROLS = ['none', 'rtscts', 'xonxoff'] as const
export const BAUD_RATES = [9600, 19_200, 38_400, 57_600, 115_200, 230_400, 460_800, 921_600]
export const DEFAULT_BAUD_RATE = 115_200
export const DEFAULT_INTERVAL_S = 900
export const LOOPBACK_HOST = '127.0.0.1'

const hostSchema = z.string().trim().min(1).max(253)
const portSchema = z.int().min(0).max(65_535)
/** An address, or a network such as `192.168.1.0/24`. */
export const peerSchema = z.union([z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()])

export const isLoopback = (host: string): boolean =>
  /^(localhost|::1|(::ffff:)?127(\.\d{1,3}){3})$/i.test(host)

const common = {
  /** How often the sounder sounds. Two intervals without data count as silence. */
  expectedIntervalS: z.number().min(0.1).max(86_400).default(DEFAULT_INTERVAL_S),
  /** Columns and units of lines or tables that do not name them. */
  mapping: mappingSchema.optional(),
}

export const sourceSchema = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('serial'),
    device: z.string().trim().min(1).max(1000),
    baudRate: z.int().min(50).max(12_000_000).default(DEFAULT_BAUD_RATE),
    dataBits: z.literal([7, 8]).default(8),
    parity: z.enum(PARITIES).default('none'),
    stopBits: z.literal([1, 2]).default(1),
    flowControl: z.enum(FLOW_CONTROLS).default('none'),
    ...common,
  }),
  z.strictObject({ kind: z.literal('tcp'), host: hostSchema, port: portSchema.min(1), ...common }),
  z
    .strictObject({
      kind: z.literal('listen'),
      host: hostSchema.default(LOOPBACK_HOST),
      /** With 0 the system picks one. */
      port: portSchema,
      /** If there is any entry, no other peer is let in. */
      allow: z.array(peerSchema).max(100).default([]),
      ...common,
    })
    .refine(({ host, allow }) => isLoopback(host) || allow.length > 0, {
      path: ['allow'],
      error: 'receiver.needsAllowList',
    }),
  z.strictObject({
    kind: z.literal('folder'),
    folder: z.string().min(1).max(4000),
    /** For network shares, which tell of no changes. */
    poll: z.boolean().default(false),
    ...common,
  }),
])

export type SourceSettings = z.output<typeof sourceSchema>
export type SourceInput = z.input<typeof sourceSchema>
export type SourceKind = SourceSettings['kind']
export type SettingsOf<Kind extends SourceKind> = Extract<SourceSettings, { kind: Kind }>

export const hostAndPort = (host: string, port: number): string =>
  `${host.includes(':') ? `[${host}]` : host}:${port}`

/** The device, address or folder, which reads the same in every language. */
/** `openPort` is the port that a listener has got, which matters if it asked for any (0). */
export function sourceAddress(settings: SourceSettings, openPort?: number | null): string {
  if (settings.kind === 'listen') return hostAndPort(settings.host, openPort ?? settings.port)
  if (settings.kind === 'serial') return settings.device
  return settings.kind === 'folder' ? settings.folder : hostAndPort(settings.host, settings.port)
}

export type SourceState =
  /** The first attempt has not ended. */
  | 'connecting'
  /** The link is down: see `cause` and `nextRetryUtcMs`. */
  | 'down'
  /** A listener without a peer. */
  | 'listening'
  /** Connected, and the first sounding is not yet due. */
  | 'waiting'
  /** Connected, but nothing has come for two intervals. */
  | 'silent'
  /** Data comes, but it holds no echo. */
  | 'noEcho'
  | 'receiving'
  /** The database takes nothing, so soundings wait. */
  | 'held'
  | 'stopped'

export interface SourceStatus {
  readonly state: SourceState
  readonly cause: Message | null
  readonly nextRetryUtcMs: number | null
  /** The port that a listener has opened. */
  readonly port: number | null
  readonly peers: readonly string[]
  /** By this computer's clock, as is the next. */
  readonly lastDataUtcMs: number | null
  /** When the last sounding came: its age is counted from here. */
  readonly lastArrivalUtcMs: number | null
  /** The time that the last sounding carries. */
  readonly lastSoundingUtcMs: number | null
  readonly lastSoundingId: number | null
  /** The sounder's clock less this computer's; null unless it is off. */
  readonly clockOffsetS: number | null
  /** Since the receiver started, repeated ones too. */
  readonly soundings: number
  readonly dropped: DroppedData
}

export interface DroppedData {
  /** Lines, frames, runs of junk, files and peers. */
  readonly count: number
  /** The latest few, oldest first. */
  readonly sample: readonly DroppedSample[]
}

export interface DroppedSample {
  readonly timeUtcMs: number
  readonly reason: Message
  /** Printable and short. */
  readonly text: string
}

/** A line as it came, printable and short; for a folder, a file's name. */
export interface MonitorLine {
  /** Rises by one a line. */
  readonly number: number
  readonly timeUtcMs: number
  readonly text: string
  /** What is no line of text: a frame, a gap, or why something was dropped. */
  readonly note?: Message
}

export interface SerialPortInfo {
  readonly device: string
  readonly description: string | null
}
