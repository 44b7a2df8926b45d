import { Refusal } from '../../model/message'
import { MAX_LINE_LENGTH } from '../limits'

/** A blank stands for any run of white space. */
export const DELIMITERS = ['\t', ';', ',', '|', ' '] as const
export type Delimiter = (typeof DELIMITERS)[number]

export interface Row {
  /** Counted from 1. */
  readonly line: number
  readonly cells: readonly string[]
}

const COMMENT_MARK = /^\s*"?(?:#(?![A-ZА-Я]+[/!?])|%|\/\/)/
const MAX_LINES_IN_CELL = 10

export const isComment = (text: string): boolean => COMMENT_MARK.test(text)

export const withoutCommentMark = (text: string): string => text.replace(/^\s*[#%/]+ */, '')

/** True also for the bare delimiters of an empty spreadsheet row, and for a ruled line. */
export const isBlank = (text: string): boolean => /^[\s,;|"=:+-]*$|^```\w*$/.test(text)

export function splitCells(text: string, delimiter: Delimiter): string[] {
  if (delimiter === ' ') return splitAtBlanks(text)
  if (!text.includes('"')) return text.split(delimiter).map((cell) => cell.trim())
  const cells: string[] = []
  const quoted = / *=?"((?:[^"]|"")*)" */y
  for (let start = 0; start <= text.length;) {
    quoted.lastIndex = start
    const match = quoted.exec(text)
    const whole = match && (text[quoted.lastIndex] ?? delimiter) === delimiter
    const next = whole ? quoted.lastIndex : text.indexOf(delimiter, start)
    const end = next < 0 ? text.length : next
    cells.push((whole ? match[1].replaceAll('""', '"') : text.slice(start, end)).trim())
    start = end + 1
  }
  return cells
}

/** A unit in brackets or after a comma stays with its name. */
function splitAtBlanks(text: string): string[] {
  const cells = text.match(/"[^"]*"|(?:\p{L},\s+|\s(?=[([])|\S)+/gu) ?? []
  return cells.map((cell) => cell.replace(/^"(.*)"$/s, '$1').trim())
}

/** Joins, in place, the lines of each quoted cell that holds line breaks. Line numbers stay. */
export function joinQuotedLines(lines: string[]): string[] {
  const hasOddQuotes = (text: string): boolean =>
    text.includes('"') && text.length <= MAX_LINE_LENGTH && text.split('"').length % 2 === 0
  lines.forEach((text, first) => {
    if (!hasOddQuotes(text) || isComment(text)) return
    if (!/(?:^|[,;\t])"(?:[^"]|"")*$/.test(text)) return
    const following = lines.slice(first + 1, first + MAX_LINES_IN_CELL)
    const last = following.findIndex(hasOddQuotes)
    if (last < 0 || !/^(?:[^"]|"")*"(?:[,;\t]|$)/.test(following[last])) return
    lines[first] = [text, ...following.slice(0, last + 1)].join(' ')
    lines.fill('', first + 1, first + last + 2)
  })
  return lines
}

/** The rows from index `first` on, without comments and empty rows. */
export function* rowsOf(lines: string[], first: number, delimiter: Delimiter): Generator<Row> {
  for (let index = first; index < lines.length; index++) {
    const text = lines[index]
    const line = index + 1
    if (isBlank(text) || isComment(text)) continue
    if (text.length > MAX_LINE_LENGTH) {
      throw new Refusal('formats.lineTooLong', { line, limit: MAX_LINE_LENGTH })
    }
    const remark = text.includes('"') ? -1 : text.indexOf(' # ')
    yield { line, cells: splitCells(remark < 0 ? text : text.slice(0, remark), delimiter) }
  }
}
