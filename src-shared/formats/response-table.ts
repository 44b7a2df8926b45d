import { groups } from 'd3-array'
import { DEFAULT_TABLE_SIGMA_DB, type Calibration, type ResponseCurve } from '../model/calibration'
import { Refusal } from '../model/message'
import { decodeText, splitLines } from './decode'
import { checkSize, FREQUENCY_RANGE_MHZ, MAX_PROFILE_BYTES } from './limits'
import { joinQuotedLines, rowsOf, type Row } from './table/cells'
import { findHeader, matchColumns, type Column, type ColumnKind } from './table/header'
import { decimalMarksOf, isMissing } from './table/numbers'
import { cellOf, cellRefusal, checkWidth, numberIn } from './table/values'
import { TRACE_VOCABULARY } from './trace-table/columns'

const MAX_ROWS = 20_000
const MAX_ELEVATIONS = 200
const RESPONSE_RANGE_DB = [-200, 200] as const
const SIGMA_RANGE_DB = [0, 30] as const
const ELEVATION_RANGE_DEG = [0, 90] as const
const DECIBELS = { db: 1, дб: 1 }

const words = (text: string): string[] => text.split(' ')

const VOCABULARY = {
  frequency: TRACE_VOCABULARY.frequency,
  // Neither "correction" nor "antenna factor", whose sign is the opposite.
  response: {
    example: 'response_db',
    names: words('response gain отклик ачх усиление'),
    units: DECIBELS,
  },
  elevation: {
    example: 'elevation_deg',
    names: words('elevation elevationangle elev el уголместа уголвозвышения'),
    units: { '': 1, deg: 1, degree: 1, degrees: 1, град: 1, градусы: 1 },
  },
  sigma: {
    example: 'sigma_db',
    names: words('sigma σ responsesigma std stddev sd error uncertainty сигма ско погрешность'),
    units: { '': 1, ...DECIBELS },
  },
} satisfies Record<string, ColumnKind>

interface Sample {
  readonly line: number
  readonly frequencyMHz: number
  readonly elevationDeg: number | null
  readonly responseDb: number
  readonly sigmaDb: number
}

/** Reads a measured response against frequency, and perhaps elevation. Rows may come in any order. */
export function readResponseTable(bytes: Uint8Array): Calibration {
  checkSize(bytes, MAX_PROFILE_BYTES)
  const samples = readSamples(decodeText(bytes) ?? '').sort(
    (a, b) => (a.elevationDeg ?? 0) - (b.elevationDeg ?? 0) || a.frequencyMHz - b.frequencyMHz,
  )
  if (samples.length === 0) throw new Refusal('formats.responseTooShort')
  const elevations = groups(samples, ({ elevationDeg }) => elevationDeg)
  const curves = elevations.map(([, ofElevation]) => curveOf(withoutRepeats(ofElevation)))
  if (curves.length > MAX_ELEVATIONS) throw tooLong()
  return { kind: 'table', curves }
}

const tooLong = (): Refusal =>
  new Refusal('formats.responseTooLong', { rows: MAX_ROWS, elevations: MAX_ELEVATIONS })

function readSamples(text: string): Sample[] {
  const lines = joinQuotedLines(splitLines(text))
  const header = findHeader(lines, VOCABULARY)
  const columns = header ? matchColumns(header, VOCABULARY) : {}
  const { frequency, response, elevation, sigma } = columns
  if (!header || !frequency || !response) throw new Refusal('formats.noResponseHeader')
  const rows = [...rowsOf(lines, header.line, header.delimiter)].filter(
    ({ cells }) => cells.join() !== header.cells.join(),
  )
  if (rows.length > MAX_ROWS) throw tooLong()
  const marks = decimalMarksOf(rows, header.delimiter)
  const width = header.cells.length
  const needed = 1 + Math.max(frequency.index, response.index, elevation?.index ?? 0)
  const within = (row: Row, column: Column, [min, max]: readonly [number, number]): number => {
    const value = numberIn(row, column, marks)
    if (value >= min && value <= max) return value
    const key = column === frequency ? 'formats.implausibleFrequency' : 'formats.outOfRange'
    throw cellRefusal(key, row, column, { min, max })
  }
  return rows.map((row) => {
    checkWidth(row, header.delimiter === ' ' ? width : needed, width)
    return {
      line: row.line,
      frequencyMHz: within(row, frequency, FREQUENCY_RANGE_MHZ),
      elevationDeg: elevation ? within(row, elevation, ELEVATION_RANGE_DEG) : null,
      responseDb: within(row, response, RESPONSE_RANGE_DB),
      sigmaDb:
        sigma && !isMissing(cellOf(row, sigma))
          ? within(row, sigma, SIGMA_RANGE_DB)
          : DEFAULT_TABLE_SIGMA_DB,
    }
  })
}

function withoutRepeats(sorted: readonly Sample[]): Sample[] {
  return sorted.filter(({ line, frequencyMHz, responseDb, sigmaDb }, index) => {
    const previous = sorted[index - 1]
    if (previous?.frequencyMHz !== frequencyMHz) return true
    if (previous.responseDb === responseDb && previous.sigmaDb === sigmaDb) return false
    throw new Refusal('formats.repeatedResponse', {
      first: previous.line,
      second: line,
      frequencyMHz,
    })
  })
}

function curveOf(samples: readonly Sample[]): ResponseCurve {
  const [{ line, elevationDeg }] = samples
  if (samples.length < 2) {
    throw elevationDeg === null
      ? new Refusal('formats.responseTooShort')
      : new Refusal('formats.loneElevation', { line, elevationDeg })
  }
  return {
    elevationDeg,
    frequenciesMHz: samples.map(({ frequencyMHz }) => frequencyMHz),
    responseDb: samples.map(({ responseDb }) => responseDb),
    sigmaDb: samples.map(({ sigmaDb }) => sigmaDb),
  }
}
