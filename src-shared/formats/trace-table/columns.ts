import { message, Refusal, type Message } from '../../model/message'
import { excerpt } from '../format'
import type { Row } from '../table/cells'
import {
  LENGTH_UNITS_KM,
  matchColumns,
  type Column,
  type ColumnKind,
  type Columns,
} from '../table/header'

const words = (text: string): string[] => text.split(' ')
const alike = (units: string, factor = 1): Record<string, number> =>
  Object.fromEntries(words(units).map((unit) => [unit, factor]))
const kind = (example: string, names: string, units: Record<string, number>): ColumnKind => ({
  example,
  names: words(names),
  units,
})

const NO_UNIT = { '': 1 }
const UTC_UNITS = alike('utc ut gmt z utc0 utciso iso iso8601 unix unixs unixms epoch s ms с')
const FIELD_DB_UNITS = alike('dbuvm дбмквм')
const RELATIVE_DB_UNITS = alike('db дб dbm дбм dbuv дбмкв dbfs')
const FIELD_LINEAR_UNITS = {
  ...alike('uvm мквм'),
  ...alike('mvm мвм', 1e3),
  ...alike('vm вм', 1e6),
}
const RELATIVE_LINEAR_UNITS = alike('linear lin лин uv мкв mv мв v в')

export const TRACE_VOCABULARY = {
  time: kind(
    'time_utc',
    'time timestamp datetime dateandtime utc ut utctime unixtime epoch время датавремя датаивремя',
    { ...NO_UNIT, ...UTC_UNITS },
  ),
  date: kind('date_utc', 'date дата', { ...NO_UNIT, ...UTC_UNITS }),
  frequency: kind('frequency_mhz', 'frequency freq f частота', {
    ...NO_UNIT,
    ...alike('mhz мгц'),
    ...alike('khz кгц', 1e-3),
    ...alike('hz гц', 1e-6),
  }),
  delay: kind(
    'delay_ms',
    'delay groupdelay timedelay tau τ задержка групповаязадержка времязадержки',
    {
      ...NO_UNIT,
      ...alike('ms msec мс мсек'),
      ...alike('us usec мкс', 1e-3),
      ...alike('s sec с сек', 1e3),
    },
  ),
  groupPath: kind('group_path_km', 'grouppath групповойпуть', LENGTH_UNITS_KM),
  virtualHeight: kind(
    'virtual_height_km',
    'virtualheight height h действующаявысота виртуальнаявысота кажущаясявысота высота',
    LENGTH_UNITS_KM,
  ),
  amplitude: kind(
    'amplitude_dbuvm, amplitude_db, amplitude_linear',
    'amplitude ampl amp level fieldstrength амплитуда уровень напряженность напряженностьполя',
    { ...FIELD_DB_UNITS, ...RELATIVE_DB_UNITS, ...FIELD_LINEAR_UNITS, ...RELATIVE_LINEAR_UNITS },
  ),
  mode: kind('mode', 'mode polarisation polarization pol мода поляризация компонента', {
    ...NO_UNIT,
    ...alike('ox ох'),
  }),
  hop: kind('hop', 'hop hops скачок скачки кратность числоскачков', NO_UNIT),
  layer: kind('layer', 'layer слой', NO_UNIT),
  simulated: kind('simulated', 'simulated', NO_UNIT),
}

export type TraceRole = keyof typeof TRACE_VOCABULARY

/** Of the columns that can give the delay, the first present is read. */
const DELAY_ROLES = ['delay', 'groupPath', 'virtualHeight'] as const

/** Which cell holds what. It comes from a header, but anything else may supply one. */
export interface TraceColumns extends Columns<TraceRole> {
  readonly time: Column
  readonly frequency: Column
  readonly delay: Column
  readonly delayMeans: (typeof DELAY_ROLES)[number]
  readonly linearAmplitude: boolean
  /** The amplitude's heading, where its unit is not one of field strength. */
  readonly relativeColumn: string | undefined
  readonly width: number
  readonly warnings: readonly Message[]
}

export function traceColumnsOf(header: Row): TraceColumns {
  // Beside a delay, a height or a path is only a remark, whatever its unit.
  const unnamed = { ...TRACE_VOCABULARY.groupPath, names: [] }
  const direct = matchColumns(header, {
    ...TRACE_VOCABULARY,
    groupPath: unnamed,
    virtualHeight: unnamed,
  })
  const found = direct.delay ? direct : matchColumns(header, TRACE_VOCABULARY)
  const need = (role: TraceRole, column = found[role]): Column => {
    if (column) return column
    const { example } = TRACE_VOCABULARY[role]
    const headings = excerpt(header.cells.join(' | '), 120)
    throw new Refusal('formats.missingColumn', { line: header.line, example, headings })
  }
  const delayMeans = DELAY_ROLES.find((role) => found[role]) ?? 'delay'
  return {
    ...found,
    time: need('time', found.time ?? found.date),
    date: found.time && found.date,
    frequency: need('frequency'),
    delay: need(delayMeans),
    delayMeans,
    linearAmplitude: hasUnitOf(found.amplitude, FIELD_LINEAR_UNITS, RELATIVE_LINEAR_UNITS),
    relativeColumn: relativeColumnOf(found),
    width: header.cells.length,
    warnings: doubtsAbout(header, found),
  }
}

const hasUnitOf = (column: Column | undefined, ...sets: object[]): boolean =>
  sets.some((units) => column && Object.hasOwn(units, column.unit))

const relativeColumnOf = ({ amplitude }: Columns<TraceRole>): string | undefined =>
  hasUnitOf(amplitude, FIELD_DB_UNITS, FIELD_LINEAR_UNITS) ? undefined : amplitude?.heading

function doubtsAbout(header: Row, found: Columns<TraceRole>): Message[] {
  const warnings: Message[] = []
  for (const role of ['frequency', 'delay'] as const) {
    if (found[role]?.unit !== '') continue
    const { example } = TRACE_VOCABULARY[role]
    warnings.push(message('formats.unitAssumed', { column: found[role].heading, example }))
  }
  const column = relativeColumnOf(found)
  if (column !== undefined) warnings.push(message('formats.relativeAmplitude', { column }))
  const used = new Set(Object.values(found).map((column) => column.index))
  const ignored = header.cells.filter((cell, index) => cell !== '' && !used.has(index))
  if (ignored.length > 0) {
    warnings.push(message('formats.columnsIgnored', { columns: excerpt(ignored.join(', '), 120) }))
  }
  return warnings
}
