import { UNUSED_COLUMN, type ColumnMapping, type TablePreview } from '../../model/column-mapping'
import { Refusal, type Message } from '../../model/message'
import { excerpt } from '../format'
import { rowsOf } from '../table/cells'
import { matchHeading } from '../table/header'
import { kindOfCell, type TableLayout } from '../table/layout'
import { decimalMarksOf } from '../table/numbers'
import { TRACE_VOCABULARY, traceColumnsOf, type TraceColumns } from './columns'
import { readPoint, readTime, withTimeRejoined } from './rows'

/** The headings that the window offers. The command line takes any that a header may have. */
export const MAPPED_HEADINGS = [
  'time',
  'date',
  'frequency_mhz',
  'frequency_khz',
  'frequency_hz',
  'delay_ms',
  'delay_us',
  'delay_s',
  'group_path_km',
  'virtual_height_km',
  'amplitude_dbuvm',
  'amplitude_db',
  'amplitude_uvm',
  'amplitude_linear',
  'mode',
  'hop',
  'layer',
  'simulated',
] as const

const PREVIEW_ROWS = 6
const CURED_BY_MAPPING =
  /^formats\.(?:noTraceHeader|missingColumn|unknownUnit|twoColumns|ambiguousDate|implausible|mapping)/

export const mappingMayCure = ({ key }: Message): boolean => CURED_BY_MAPPING.test(key)

/** The refusal of a table that the operator can explain. */
export class UnmappedTable extends Refusal {
  constructor(
    { key, params }: Message,
    readonly preview: TablePreview,
  ) {
    super(key, params)
  }
}

export function mappedColumns(headings: readonly string[], width: number): TraceColumns {
  if (headings.length !== width) {
    throw new Refusal('formats.mappingWidth', { found: headings.length, expected: width })
  }
  const cells = headings.map((heading) => (heading === UNUSED_COLUMN ? '' : heading))
  const matches = cells.map((cell) => matchHeading(cell, TRACE_VOCABULARY))
  const unknown = cells.find((cell, index) => cell !== '' && !matches[index]?.known)
  if (unknown !== undefined) {
    const choices = MAPPED_HEADINGS.join(', ')
    throw new Refusal('formats.mappingUnknown', { column: excerpt(unknown), choices })
  }
  const roles = matches.flatMap((match) => match?.role ?? [])
  if (new Set(roles).size < roles.length) throw new Refusal('formats.mappingTwice')
  try {
    return traceColumnsOf({ line: 1, cells })
  } catch (error) {
    throw error instanceof Refusal ? new Refusal('formats.mappingIncomplete') : error
  }
}

/** The offered heading that means the same as a table's own, if that leaves no doubt. */
function offeredFor(heading: string): string | undefined {
  const own = matchHeading(heading, TRACE_VOCABULARY)
  if (!own?.known) return undefined
  const { role, unit } = own
  const units = TRACE_VOCABULARY[role].units
  if (unit === '' && (role === 'frequency' || role === 'delay')) return undefined
  const spelling = { дб: 'db', дбмквм: 'dbuvm', мквм: 'uvm' }[unit] ?? unit
  return MAPPED_HEADINGS.find((offered) => {
    const match = matchHeading(offered, TRACE_VOCABULARY)
    if (match?.role !== role) return false
    return role === 'amplitude' ? match.unit === spelling : units[match.unit] === units[unit]
  })
}

export function previewOf(
  lines: string[],
  layout: TableLayout,
  known: ColumnMapping,
): TablePreview {
  const { start, delimiter, headings, width, signature } = layout
  const rows: string[][] = []
  for (const row of rowsOf(lines, start, delimiter)) {
    const index = row.cells.findIndex((cell) => kindOfCell(cell) === 'date')
    const split = delimiter === ' ' && index >= 0 && row.cells.length > width
    const { cells } = split ? withTimeRejoined(row, index) : row
    rows.push(Array.from({ length: width }, (_, i) => excerpt(cells[i] ?? '')))
    if (rows.length === PREVIEW_ROWS) break
  }
  const guess = (_: unknown, index: number): string => {
    const cell = rows[0]?.[index] ?? ''
    const kind = /^\d\d?:\d\d/.test(cell) ? 'time' : kindOfCell(cell)
    if (kind === 'time' || kind === 'date') return kind
    return offeredFor(headings?.[index] ?? '') ?? UNUSED_COLUMN
  }
  return {
    signature,
    headings: headings && headings.map((heading) => excerpt(heading)),
    rows,
    decimalMarks: decimalMarksOf(rowsOf(lines, start, delimiter), delimiter),
    mapping: {
      ...known,
      columns:
        known.columns?.length === width ? known.columns : Array.from({ length: width }, guess),
    },
  }
}

/** Reads a preview's rows with a mapping, and gives the first one's time or throws a Refusal. */
export function tryMapping(preview: TablePreview, mapping: ColumnMapping): number | undefined {
  const headings = mapping.columns ?? []
  const columns = mappedColumns(headings, headings.length)
  const layout = { ...mapping, columns, marks: preview.decimalMarks, distanceKm: 0 }
  return preview.rows.map((cells, index) => {
    readPoint({ line: index + 1, cells }, layout)
    return readTime({ line: index + 1, cells }, layout).utcMs
  })[0]
}
