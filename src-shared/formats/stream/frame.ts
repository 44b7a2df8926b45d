import type { FrameType } from './events'

/** No UTF-8 text holds the first byte. The others spell CSF. */
export const SYNC = Uint8Array.of(0xf5, 0x43, 0x53, 0x46)
export const FRAME_VERSION = 1
export const HEADER_BYTES = 18
export const CRC_BYTES = 4
/** Room for a column of the most delays, in two planes of float32. */
export const MAX_PAYLOAD_BYTES = 263_168
export const FRAME_CODES = { column: 1, end: 2, heartbeat: 3 } as const

const AT = { version: 4, code: 5, sequence: 6, length: 10, crc: 14 }

export interface FrameHeader {
  readonly version: number
  readonly type: FrameType
  readonly sequence: number
  readonly payloadBytes: number
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, value) => {
  for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0)
  return value
})

/** The CRC-32 of zlib and Ethernet. */
export function crc32(bytes: Uint8Array): number {
  let crc = -1
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8)
  return ~crc >>> 0
}

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length)

/** True if the last four bytes are the CRC of the others. */
export const endsInCrc = (bytes: Uint8Array): boolean =>
  viewOf(bytes).getUint32(bytes.length - CRC_BYTES, true) === crc32(bytes.subarray(0, -CRC_BYTES))

/** Null if the header's own CRC is wrong, so that a damaged length is never waited for. */
export function readHeader(bytes: Uint8Array): FrameHeader | null {
  if (!endsInCrc(bytes.subarray(0, HEADER_BYTES))) return null
  const view = viewOf(bytes)
  const types = Object.keys(FRAME_CODES) as (keyof typeof FRAME_CODES)[]
  return {
    version: bytes[AT.version],
    type: types.find((type) => FRAME_CODES[type] === bytes[AT.code]) ?? 'unknown',
    sequence: view.getUint32(AT.sequence, true),
    payloadBytes: view.getUint32(AT.length, true),
  }
}

export function writeFrame(code: number, sequence: number, payload: Uint8Array): Uint8Array {
  const frame = new Uint8Array(HEADER_BYTES + payload.length + CRC_BYTES)
  const view = viewOf(frame)
  frame.set(SYNC)
  frame[AT.version] = FRAME_VERSION
  frame[AT.code] = code
  view.setUint32(AT.sequence, sequence, true)
  view.setUint32(AT.length, payload.length, true)
  view.setUint32(AT.crc, crc32(frame.subarray(0, AT.crc)), true)
  frame.set(payload, HEADER_BYTES)
  view.setUint32(HEADER_BYTES + payload.length, crc32(payload), true)
  return frame
}
