import { Refusal } from '../../model/message'
import { excerpt } from '../format'
import { MAX_LINE_LENGTH } from '../limits'
import {
  DELIMITERS,
  isBlank,
  isComment,
  splitCells,
  withoutCommentMark,
  type Delimiter,
  type Row,
} from './cells'

/** How a column may be headed. Names and units are spelt as `simplify` leaves them. */
export interface ColumnKind {
  readonly names: readonly string[]
  /** Each unit's factor to the model's unit. The key '' admits a heading without a unit. */
  readonly units: Readonly<Record<string, number>>
  /** A correct heading, to suggest. */
  readonly example: string
}

export type Vocabulary<Role extends string> = Readonly<Record<Role, ColumnKind>>

export interface Column {
  readonly index: number
  readonly heading: string
  readonly unit: string
  readonly factor: number
}

export type Columns<Role extends string> = Partial<Record<Role, Column>>

export interface Header extends Row {
  readonly delimiter: Delimiter
}

const MAX_LINES_ABOVE_HEADER = 200

/** Keeps letters and digits alone: `Delay [µs]`, `delay_us` and `DelayUs` become one. */
const simplify = (text: string): string =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .replaceAll('μ', 'u')
    .replaceAll('ё', 'е')
    .replace(/[^\p{L}\d]/gu, '')

interface Match<Role> {
  readonly role: Role
  readonly unit: string
  readonly known: boolean
}

/** A heading is a name and then a unit. A whole first word with a strange unit also counts. */
export function matchHeading<Role extends string>(
  heading: string,
  vocabulary: Vocabulary<Role>,
): Match<Role> | null {
  const text = simplify(heading)
  const firstWords = [/[^\p{L}\d]/u, /[,([]/].map((end) => simplify(heading.split(end)[0]))
  let doubtful: Match<Role> | null = null
  for (const role of Object.keys(vocabulary) as Role[]) {
    for (const name of vocabulary[role].names) {
      if (!text.startsWith(name)) continue
      const unit = text.slice(name.length)
      if (Object.hasOwn(vocabulary[role].units, unit)) return { role, unit, known: true }
      if (unit === '' || firstWords.includes(name)) doubtful ??= { role, unit, known: false }
    }
  }
  return doubtful
}

/** How well cells do as a header: 2 for each kind of column they name, 1 if its unit is strange. */
export function headerScore(cells: readonly string[], vocabulary: Vocabulary<string>): number {
  const scores = new Map<string, number>()
  for (const cell of cells) {
    const match = matchHeading(cell, vocabulary)
    if (match) scores.set(match.role, Math.max(scores.get(match.role) ?? 0, match.known ? 2 : 1))
  }
  return scores.size < 2 ? 0 : [...scores.values()].reduce((sum, score) => sum + score)
}

/** The best header above the first row of numbers, with the delimiter that makes it one. */
export function findHeader(lines: string[], vocabulary: Vocabulary<string>): Header | null {
  let best: Header | null = null
  let bestScore = 0
  for (const [index, text] of lines.slice(0, MAX_LINES_ABOVE_HEADER).entries()) {
    if (text.length > MAX_LINE_LENGTH || isBlank(text)) continue
    if (best && !isComment(text) && looksLikeData(text)) break
    // A commented header is what NumPy writes, but a plain one outranks any remark.
    const weight = isComment(text) ? 0.5 : 1
    const candidates = DELIMITERS.map((delimiter) => {
      const cells = splitCells(withoutCommentMark(text), delimiter)
      return { line: index + 1, cells, delimiter, score: weight * headerScore(cells, vocabulary) }
    })
    const { score, ...header } = candidates.reduce((a, b) => (b.score > a.score ? b : a))
    if (score > 0 && score >= bestScore) [best, bestScore] = [header, score]
  }
  return best && withUnitsRow(best, lines[best.line] ?? '', vocabulary)
}

/** Folds a row of units into the headings above it. The header then ends on that row's line. */
function withUnitsRow(header: Header, text: string, vocabulary: Vocabulary<string>): Header {
  if (text.length > MAX_LINE_LENGTH) return header
  const cells = splitCells(withoutCommentMark(text), header.delimiter)
  const isUnit = (cell: string): boolean =>
    simplify(cell) !== '' &&
    Object.values(vocabulary).some(({ units }) => Object.hasOwn(units, simplify(cell)))
  const isNumber = (cell: string): boolean =>
    /^[-+.\d]/.test(cell) && /\d/.test(cell) && !isUnit(cell)
  if (cells.length !== header.cells.length || !cells.some(isUnit) || cells.some(isNumber))
    return header
  const headings = header.cells.map((heading, index) =>
    ['', matchHeading(heading, vocabulary)?.unit].includes(simplify(cells[index]))
      ? heading
      : `${heading} ${cells[index]}`,
  )
  return { ...header, line: header.line + 1, cells: headings }
}

/** Several numbers, and more digits than letters. */
export const looksLikeData = (text: string): boolean =>
  /\d[\s,;|"]+[-+.\d]/.test(text) &&
  text.replace(/\D/g, '').length > text.replace(/\P{L}/gu, '').length

/** Gives each heading its role. A role that only a heading with a strange unit claims is refused. */
export function matchColumns<Role extends string>(
  { line, cells }: Row,
  vocabulary: Vocabulary<Role>,
): Columns<Role> {
  const columns: Columns<Role> = {}
  const matches = cells.map((cell) => matchHeading(cell, vocabulary))
  matches.forEach((match, index) => {
    if (!match) return
    const { role, unit, known } = match
    const { units, example } = vocabulary[role]
    const heading = excerpt(cells[index])
    if (!known) {
      if (matches.some((other) => other?.known && other.role === role)) return
      throw new Refusal('formats.unknownUnit', { line, column: heading, example })
    }
    const rival = columns[role]?.heading
    if (rival) throw new Refusal('formats.twoColumns', { line, first: rival, second: heading })
    columns[role] = { index, heading, unit, factor: units[unit] }
  })
  return columns
}

export const LENGTH_UNITS_KM = { km: 1, км: 1, m: 1e-3, м: 1e-3 }
