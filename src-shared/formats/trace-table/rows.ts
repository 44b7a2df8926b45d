import type { DateOrder } from '../../model/column-mapping'
import { Refusal } from '../../model/message'
import type { Layer, Mode, TracePoint } from '../../model/sounding'
import { HOUR_MS } from '../../model/time'
import { delayMsOfVirtualHeight, LIGHT_KM_PER_MS } from '../../model/units'
import { excerpt } from '../format'
import { AMPLITUDE_RANGE_DB, DELAY_RANGE_MS, FREQUENCY_RANGE_MHZ } from '../limits'
import type { Row } from '../table/cells'
import type { Column } from '../table/header'
import { isMissing, type DecimalMarks } from '../table/numbers'
import { parseTime, type ParsedTime } from '../table/times'
import { cellOf, cellRefusal, numberIn } from '../table/values'
import type { TraceColumns } from './columns'

/** All that it takes to read one row on its own. */
export interface RowLayout {
  readonly columns: TraceColumns
  readonly marks: DecimalMarks
  readonly distanceKm?: number
  readonly dateOrder?: DateOrder
  readonly utcOffsetHours?: number
}

const MAX_HOP = 10
const TIME_PART = /^(?:\d\d?:\d\d.*|[ap]m|utc?|gmt|z|[+-]\d\d:\d\d|[+-][01]\d[03]0)$/i
/** Spreadsheets add it to a date. */
const MIDNIGHT = /[ T]0?0:00(?::00)?$/

// The single letters come in Latin and in Cyrillic, which look the same.
const MODES: readonly (readonly [RegExp, Mode])[] = [
  [/^(?:[oо](?:-?(?:mode|мода))?|ord(?:inary)?|обыкн(?:\.|овенная)?)$/i, 'O'],
  [/^(?:[xх](?:-?(?:mode|мода))?|ext(?:raordinary)?|необыкн(?:\.|овенная)?)$/i, 'X'],
]
const LAYERS: readonly (readonly [RegExp, Layer | null])[] = [
  [/^[eе]$/i, 'E'],
  [/^[eе]s$/i, 'Es'],
  [/^[eе][aа]$/i, 'Ea'],
  [/^f1$/i, 'F1'],
  [/^f2$/i, 'F2'],
  [/^f$/i, null],
]
const YES_OR_NO: readonly (readonly [RegExp, boolean])[] = [
  [/^(?:1|yes|true|да|истина)$/i, true],
  [/^(?:0|no|false|ложь)$/i, false],
]

export const timeTextOf = (row: Row, { date, time }: TraceColumns): string =>
  date ? `${cellOf(row, date).replace(MIDNIGHT, '')} ${cellOf(row, time)}` : cellOf(row, time)

/** `zoned` is false only if neither the cell, the heading nor the operator names the zone. */
export function readTime(row: Row, { columns, dateOrder, utcOffsetHours }: RowLayout): ParsedTime {
  const text = timeTextOf(row, columns)
  const time = parseTime(text, dateOrder)
  if (time !== null && time !== 'ambiguous') {
    if (time.zoned || /ut|gmt/i.test(columns.time.heading)) return { ...time, zoned: true }
    const utcMs = time.utcMs - Math.round((utcOffsetHours ?? 0) * HOUR_MS)
    return { utcMs, zoned: utcOffsetHours !== undefined }
  }
  const key = time === null ? 'formats.notATime' : 'formats.ambiguousDate'
  throw cellRefusal(key, row, columns.time, { value: excerpt(text) })
}

/** Null for a frequency that gave no echo: a row with neither delay nor amplitude. */
export function readPoint(row: Row, layout: RowLayout): TracePoint | null {
  const { columns, marks } = layout
  const megahertz = numberIn(row, columns.frequency, marks)
  const frequencyMHz = plausible(
    megahertz,
    FREQUENCY_RANGE_MHZ,
    'Frequency',
    row,
    columns.frequency,
  )
  const amplitudeDb = readAmplitudeDb(row, layout)
  if (amplitudeDb === null && isMissing(cellOf(row, columns.delay))) return null
  return {
    frequencyMHz,
    delayMs: plausible(readDelayMs(row, layout), DELAY_RANGE_MS, 'Delay', row, columns.delay),
    amplitudeDb,
    mode: readChoice(row, columns.mode, MODES, 'O, X'),
    hop: readHop(row, layout),
    layer: readChoice(row, columns.layer, LAYERS, 'E, Es, Ea, F, F1, F2'),
  }
}

export const isSimulatedRow = (row: Row, columns: TraceColumns): boolean =>
  readChoice(row, columns.simulated, YES_OR_NO, 'yes, no') ?? false

function plausible(
  value: number,
  [min, max]: readonly [number, number],
  quantity: 'Frequency' | 'Delay' | 'Amplitude',
  row: Row,
  column: Column,
): number {
  if (value >= min && value <= max) return value
  throw cellRefusal(`formats.implausible${quantity}`, row, column, { min, max })
}

function readDelayMs(row: Row, { columns, marks, distanceKm }: RowLayout): number {
  const value = numberIn(row, columns.delay, marks)
  if (columns.delayMeans === 'delay') return value
  if (columns.delayMeans === 'groupPath') return value / LIGHT_KM_PER_MS
  if (distanceKm === undefined) {
    throw new Refusal('formats.needsDistance', { column: columns.delay.heading })
  }
  // The path's length must not make a height in the wrong unit look like a plausible delay.
  const believable = (2 * value) / LIGHT_KM_PER_MS >= DELAY_RANGE_MS[0]
  return believable ? delayMsOfVirtualHeight(value, distanceKm) : NaN
}

function readAmplitudeDb(row: Row, { columns, marks }: RowLayout): number | null {
  const column = columns.amplitude
  if (!column || isMissing(cellOf(row, column))) return null
  const value = numberIn(row, column, marks)
  const decibels = columns.linearAmplitude ? 20 * Math.log10(value) : value
  return plausible(decibels, AMPLITUDE_RANGE_DB, 'Amplitude', row, column)
}

function readHop(row: Row, { columns, marks }: RowLayout): number {
  if (!columns.hop || isMissing(cellOf(row, columns.hop))) return 1
  const hop = numberIn(row, columns.hop, marks)
  if (Number.isInteger(hop) && hop >= 1 && hop <= MAX_HOP) return hop
  throw cellRefusal('formats.notAChoice', row, columns.hop, { choices: `1…${MAX_HOP}` })
}

function readChoice<Value>(
  row: Row,
  column: Column | undefined,
  spellings: readonly (readonly [RegExp, Value])[],
  choices: string,
): Value | null {
  const cell = cellOf(row, column)
  if (!column || isMissing(cell)) return null
  const match = spellings.find(([pattern]) => pattern.test(cell))
  if (!match) throw cellRefusal('formats.notAChoice', row, column, { choices })
  return match[1]
}

/** Where blanks part the cells, they also part a time's date, clock and zone. */
export function withTimeRejoined({ line, cells }: Row, index: number): Row {
  let end = index + 1
  while (TIME_PART.test(cells[end] ?? '')) end++
  return { line, cells: cells.toSpliced(index, end - index, cells.slice(index, end).join(' ')) }
}
