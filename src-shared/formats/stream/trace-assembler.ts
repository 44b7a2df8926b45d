import type { TracePoint } from '../../model/sounding'
import { MAX_POINTS_PER_SOUNDING } from '../limits'
import { comparePoints } from '../trace-table/collect'
import type { Emit } from './events'
import type { StreamRow } from './row-reader'

interface Draft {
  readonly timeUtcMs: number
  /** By their content, so that a repeated row counts once. */
  readonly rows: Map<string, TracePoint | null>
  /** What came of the same sounding before a break or an empty line. */
  readonly earlier: Draft | null
  readonly pieces: number
  simulated: boolean
  relativeColumn?: string
  damaged: boolean
  handed: { readonly parts: number; readonly partial: boolean } | null
}

/** Each piece hands the whole sounding over again, so their number is bounded. */
const MAX_PIECES = 8

/** Gathers successive rows of one time into a sounding, and knows whether any went missing. */
export class TraceAssembler {
  private draft: Draft | null = null
  private last: Draft | null = null
  /** A row was lost since the last good one: of this time, or of any. */
  private lost: number | 'any' | null = null
  private noisy = false
  /** The sender ended its last sounding with an empty line. */
  private marksEnds = false

  constructor(private readonly emit: Emit) {}

  /** False if the sounding is full, and the row was not taken. */
  add({ timeUtcMs, point, simulated, relativeColumn }: StreamRow): boolean {
    if (this.draft?.timeUtcMs === timeUtcMs) this.draft.damaged ||= this.noisy
    const draft = this.draft?.timeUtcMs === timeUtcMs ? this.draft : this.begin(timeUtcMs)
    this.boundary()
    draft.simulated ||= simulated
    draft.relativeColumn ??= relativeColumn
    const key = JSON.stringify(point)
    if (draft.rows.size < MAX_POINTS_PER_SOUNDING || draft.rows.has(key)) {
      draft.rows.set(key, point)
      return true
    }
    draft.damaged = true
    this.handOver(false)
    return false
  }

  /** A row was dropped. Without a time, it may belong to the sounding before it or after it. */
  loseRow(timeUtcMs: number | null): void {
    const { draft } = this
    if (draft && (timeUtcMs ?? draft.timeUtcMs) === draft.timeUtcMs) draft.damaged = true
    if (this.lost !== 'any') this.lost = timeUtcMs ?? 'any'
  }

  /** Noise may have replaced rows, if it lies between two of one sounding. */
  noise(): void {
    this.noisy = true
  }

  /** What was lost so far was no part of the next sounding. */
  boundary(): void {
    this.lost = null
    this.noisy = false
  }

  /** A sender that was cut off starts again with a header, and its new copy may be whole. */
  header(): void {
    if (this.draft?.damaged) this.close(false)
    this.boundary()
  }

  emptyLine(): void {
    if (this.draft) this.marksEnds = true
    this.close(false)
    this.boundary()
  }

  /** Silence ends a sounding only for a sender that has no other way to end one. */
  idle(midLine: boolean): void {
    this.handOver(midLine || this.marksEnds)
  }

  close(cut: boolean): void {
    const { draft } = this
    if (!draft) return
    this.handOver(cut)
    this.last = { ...draft, rows: joinedRows(draft), earlier: null }
    this.draft = null
  }

  /** Emits the sounding so far, unless that would tell nothing new. */
  private handOver(cut: boolean): void {
    const { draft } = this
    if (!draft) return
    const { timeUtcMs, handed } = draft
    if (handed?.parts === draft.rows.size && (!handed.partial || cut || draft.damaged)) return
    const rows = joinedRows(draft)
    const patched = draft.earlier?.handed?.partial === true && rows.size > draft.rows.size
    const partial = cut || draft.damaged || patched
    draft.handed = { parts: draft.rows.size, partial }
    const points = [...rows.values()].filter((point) => point !== null).sort(comparePoints)
    const { simulated, relativeColumn } = draft
    const marks = { ...(simulated && { simulated }), ...(relativeColumn && { relativeColumn }) }
    const sounding = { kind: 'trace', timeUtcMs, points, ...marks } as const
    this.emit({ kind: 'sounding', sounding, partial, parts: points.length })
  }

  private begin(timeUtcMs: number): Draft {
    if (this.draft && !this.draft.damaged) this.marksEnds = false
    this.close(false)
    const { last } = this
    const earlier = last?.timeUtcMs === timeUtcMs && last.pieces < MAX_PIECES ? last : null
    return (this.draft = {
      timeUtcMs,
      rows: new Map(),
      earlier,
      pieces: 1 + (earlier?.pieces ?? 0),
      simulated: earlier?.simulated ?? false,
      damaged: this.lost === 'any' || this.lost === timeUtcMs,
      handed: null,
    })
  }
}

const placesOf = (rows: Draft['rows']): string[] =>
  [...rows.values()].flatMap((p) => (p ? `${p.frequencyMHz} ${p.mode} ${p.hop}` : []))

/** After a whole piece, rows at its own frequencies are another copy, and not its sequel. */
function isCopy(rows: Draft['rows'], earlier: Draft): boolean {
  if (earlier.handed?.partial) return false
  const taken = new Set(placesOf(earlier.rows))
  return placesOf(rows).some((place) => taken.has(place))
}

function joinedRows({ rows, earlier }: Draft): Draft['rows'] {
  if (!earlier || isCopy(rows, earlier)) return rows
  return new Map([...new Map([...earlier.rows, ...rows])].slice(0, MAX_POINTS_PER_SOUNDING))
}
