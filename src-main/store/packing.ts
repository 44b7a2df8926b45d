import { createHash } from 'node:crypto'
import { deflateSync, inflateSync } from 'node:zlib'
import type { MessageKey } from '../../src-shared/locales/en'
import type { AverageOutcome, Estimate, InversionOutcome } from '../../src-shared/model/result'
import type { Site, Sounding, TracePoint } from '../../src-shared/model/sounding'
import { encodeAbsorptionColumn } from './absorption-column'
import { encodeMapColumn } from './map-column'

/** A sounding ready to store. Workers pack, so that the main thread only moves bytes. */
export interface PackedSounding {
  readonly timeUtcMs: number
  readonly kind: Sounding['kind']
  readonly minMHz: number | null
  readonly maxMHz: number | null
  readonly site: Site | undefined
  readonly simulated: boolean
  /** Equal for the same echoes, whatever their order and the units that they were read in. */
  readonly digest: string
  readonly data: Uint8Array
}

export interface PackedOutcome {
  readonly ok: boolean
  /** It failed because its worker died or hung, which need not happen again. */
  readonly workerLost: boolean
  readonly foF2MHz: number | null
  readonly hmF2Km: number | null
  readonly resolvedCount: number | null
  readonly lowerLossDb: Estimate | null
  readonly mapColumn: Uint8Array | null
  readonly absorptionColumn: Uint8Array | null
  readonly data: Uint8Array
}

export type PackedAverage = Pick<PackedOutcome, 'mapColumn' | 'data'>

/** A sounding and its inversion, for an average or a calibration. */
export interface PackedMember {
  readonly measurement: Uint8Array
  readonly outcome: Uint8Array
}

const WORKER_LOSSES: readonly MessageKey[] = ['station.worker.died', 'station.worker.hung']

/** A blob's first byte names its encoding, so that others can join this one. */
const ZLIB_JSON = 1

function encode(value: Sounding | InversionOutcome | AverageOutcome): Uint8Array {
  const compressed = deflateSync(JSON.stringify(value))
  // Not a Buffer: one from Node's pool would drag the whole pool through a message port.
  const blob = new Uint8Array(1 + compressed.length)
  blob[0] = ZLIB_JSON
  blob.set(compressed, 1)
  return blob
}

function decode(blob: Uint8Array): unknown {
  if (blob[0] !== ZLIB_JSON) throw new Error(`Unknown blob encoding ${blob[0]}`)
  return JSON.parse(inflateSync(blob.subarray(1)).toString())
}

function digestOf(points: readonly TracePoint[]): string {
  const lines = points.map(({ frequencyMHz, delayMs, amplitudeDb, mode, hop }) =>
    [frequencyMHz, delayMs, amplitudeDb]
      .map((value) => value?.toPrecision(10))
      .concat(mode ?? 'O', String(hop))
      .join(),
  )
  return createHash('sha256').update(lines.sort().join('\n')).digest('base64')
}

export function packSounding(sounding: Sounding): PackedSounding {
  const frequenciesMHz = sounding.points.map((point) => point.frequencyMHz).sort((a, b) => a - b)
  return {
    timeUtcMs: Math.round(sounding.timeUtcMs),
    kind: sounding.kind,
    minMHz: frequenciesMHz.at(0) ?? null,
    maxMHz: frequenciesMHz.at(-1) ?? null,
    site: sounding.site,
    simulated: sounding.simulated ?? false,
    digest: digestOf(sounding.points),
    data: encode(sounding),
  }
}

export function packOutcome(outcome: InversionOutcome): PackedOutcome {
  const inversion = outcome.ok ? outcome : null
  return {
    ok: outcome.ok,
    workerLost: !outcome.ok && WORKER_LOSSES.includes(outcome.reason.key),
    foF2MHz: inversion?.foF2MHz ?? null,
    hmF2Km: inversion?.hmF2Km ?? null,
    resolvedCount: inversion?.collisions.filter((point) => point.resolved).length ?? null,
    lowerLossDb: inversion?.lowerLossDb ?? null,
    mapColumn: encodeMapColumn(inversion?.collisions ?? []),
    absorptionColumn: encodeAbsorptionColumn(inversion?.echoes ?? []),
    data: encode(outcome),
  }
}

export const packAverage = (outcome: AverageOutcome): PackedAverage => ({
  mapColumn: encodeMapColumn(outcome.ok ? outcome.collisions : []),
  data: encode(outcome),
})

export const unpackAverage = (data: Uint8Array): AverageOutcome => decode(data) as AverageOutcome

export const unpackSounding = (data: Uint8Array): Sounding => decode(data) as Sounding

export const unpackOutcome = (data: Uint8Array): InversionOutcome =>
  decode(data) as InversionOutcome
