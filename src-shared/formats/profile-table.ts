import { Refusal } from '../model/message'
import type { ProfileTable } from '../model/profile'
import { decodeText, splitLines } from './decode'
import { checkSize, MAX_PROFILE_BYTES } from './limits'
import { joinQuotedLines, rowsOf } from './table/cells'
import { findHeader, LENGTH_UNITS_KM, matchColumns, type ColumnKind } from './table/header'
import { decimalMarksOf } from './table/numbers'
import { cellRefusal, checkWidth, numberIn } from './table/values'

export type ProfileQuantity = 'density' | 'collisions'

const MIN_ROWS = 4
const MAX_HEIGHT_KM = 20_000
/** The bounds of a profile's largest value. For density they tell cm⁻³ from m⁻³. */
const PEAK_RANGE = { density: [100, 1e8], collisions: [1e-3, 1e13] } as const

const unitsOf = (spellings: string, factor: number): Record<string, number> =>
  Object.fromEntries(spellings.split(' ').map((unit) => [unit, factor]))

const KINDS: Record<ProfileQuantity | 'height', ColumnKind> = {
  height: {
    example: 'height_km',
    names: ['height', 'trueheight', 'altitude', 'alt', 'h', 'z', 'высота'],
    units: LENGTH_UNITS_KM,
  },
  density: {
    example: 'density_per_cm3',
    names: [
      'density',
      'electrondensity',
      'ne',
      'n',
      'концентрация',
      'электроннаяконцентрация',
      'концентрацияэлектронов',
      'плотность',
    ],
    units: {
      ...unitsOf('percm3 cm3 1cm3 elcm3 см3 1см3', 1),
      ...unitsOf('perm3 m3 1m3 elm3 м3 1м3', 1e-6),
    },
  },
  collisions: {
    example: 'collisions_per_s',
    names: [
      'collisions',
      'collisionfrequency',
      'nu',
      'ν',
      'частотастолкновений',
      'частотасоударений',
    ],
    units: { '': 1, ...unitsOf('pers s1 1s hz с1 1с гц', 1) },
  },
}

interface Sample {
  readonly line: number
  readonly heightKm: number
  readonly value: number
}

/** Reads density in cm⁻³, or collisions in s⁻¹, against height. Rows may come in any order. */
export function readProfileTable(bytes: Uint8Array, quantity: ProfileQuantity): ProfileTable {
  checkSize(bytes, MAX_PROFILE_BYTES)
  const sorted = readSamples(decodeText(bytes) ?? '', quantity).sort(
    (a, b) => a.heightKm - b.heightKm,
  )
  const samples = withoutZeroEnds(withoutRepeats(sorted))
  if (samples.length < MIN_ROWS) {
    throw new Refusal('formats.profileTooShort', { found: samples.length, least: MIN_ROWS })
  }
  const peak = samples.reduce((a, b) => (b.value > a.value ? b : a))
  const [min, max] = PEAK_RANGE[quantity]
  if (peak.value < min || peak.value > max) {
    throw new Refusal(`formats.${quantity}PeakImplausible`, {
      line: peak.line,
      value: peak.value.toExponential(2),
    })
  }
  return { heightsKm: samples.map((s) => s.heightKm), values: samples.map((s) => s.value) }
}

function readSamples(text: string, quantity: ProfileQuantity): Sample[] {
  const lines = joinQuotedLines(splitLines(text))
  const vocabulary = { height: KINDS.height, value: KINDS[quantity] }
  const header = findHeader(lines, vocabulary)
  const { height, value } = header ? matchColumns(header, vocabulary) : {}
  if (!header || !height || !value) {
    throw new Refusal('formats.noProfileHeader', {
      example: `height_km,${KINDS[quantity].example}`,
    })
  }
  const rows = [...rowsOf(lines, header.line, header.delimiter)]
  const marks = decimalMarksOf(rows, header.delimiter)
  const width = header.cells.length
  const leastCells = header.delimiter === ' ' ? width : 1 + Math.max(height.index, value.index)
  return rows
    .filter(({ cells }) => cells.join() !== header.cells.join())
    .map((row) => {
      checkWidth(row, leastCells, width)
      const sample = {
        line: row.line,
        heightKm: numberIn(row, height, marks),
        value: numberIn(row, value, marks),
      }
      if (sample.heightKm < 0 || sample.heightKm > MAX_HEIGHT_KM) {
        throw cellRefusal('formats.implausibleHeight', row, height, { max: MAX_HEIGHT_KM })
      }
      if (sample.value < 0) throw cellRefusal('formats.negativeValue', row, value)
      return sample
    })
}

function withoutRepeats(sorted: readonly Sample[]): Sample[] {
  return sorted.filter(({ line, heightKm, value }, index) => {
    const previous = sorted[index - 1]
    if (previous?.heightKm !== heightKm) return true
    if (previous.value === value) return false
    throw new Refusal('formats.repeatedHeight', { first: previous.line, second: line, heightKm })
  })
}

/** Zeros above and below only say where the profile ends; one within has no logarithm. */
function withoutZeroEnds(samples: readonly Sample[]): Sample[] {
  const isPositive = ({ value }: Sample): boolean => value > 0
  const kept = samples.slice(samples.findIndex(isPositive), samples.findLastIndex(isPositive) + 1)
  const zero = kept.find((sample) => !isPositive(sample))
  if (zero) throw new Refusal('formats.zeroInProfile', { line: zero.line })
  return kept
}
