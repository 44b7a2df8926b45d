import type { DateOrder } from '../../model/column-mapping'
import { MINUTE_MS } from '../../model/time'

const FIRST_YEAR = 1930
const LAST_YEAR = 2100

const YEAR_FIRST = /^(\d{4})([-./]?)(\d\d)\2(\d\d)[T_ ]?(.*)$/i
const YEAR_FIRST_UNPADDED = /^(\d{4})([-./])(\d\d?)\2(\d\d?)[T_ ](.*)$/i
const YEAR_LAST = /^(\d\d?)([-./])(\d\d?)\2(\d{4}),?[T ](.*)$/i
const CLOCK = /^(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?([ap]m)? ?(.*)$/i
const COMPACT_CLOCK = /^(\d\d)(\d\d)(\d\d(?:[.,]\d+)?)() ?(.*)$/
const ZONE = /^(?:Z|UTC?|GMT)? ?(?:([+-])(\d\d?)(?::?([0-5]\d))?)?$/i

export interface ParsedTime {
  readonly utcMs: number
  /** False if the text names no zone, and UTC was assumed. */
  readonly zoned: boolean
}

/** Null for a time that no calendar has, such as 30 February, or no sounder has seen. */
export function utcMsOf(date: readonly number[], clock: readonly number[]): number | null {
  const [year, month, day] = date
  const [hour, minute, second] = clock
  const midnight = new Date(Date.UTC(year, month - 1, day))
  const dateExists = midnight.getUTCMonth() === month - 1 && midnight.getUTCDate() === day
  if (!dateExists || year < FIRST_YEAR || year > LAST_YEAR) return null
  if (!(hour < 24 && minute < 60 && second < 61)) return null
  return midnight.getTime() + Math.round(((hour * 60 + minute) * 60 + second) * 1000)
}

/** Null if the cell is no time; 'ambiguous' if its day and month could change places. */
export function parseTime(cell: string, order?: DateOrder): ParsedTime | 'ambiguous' | null {
  const text = cell.replace(/\s+/g, ' ').replace(/^'/, '')
  if (/^\d{9,10}(?:[.,]\d+)?$/.test(text)) return unixTime(Number(text.replace(',', '.')) * 1000)
  if (/^\d{13}$/.test(text)) return unixTime(Number(text))
  const iso = YEAR_FIRST.exec(text) ?? YEAR_FIRST_UNPADDED.exec(text)
  if (iso) return withClock([iso[1], iso[3], iso[4]].map(Number), iso[5])
  const local = YEAR_LAST.exec(text)
  if (!local) return null
  const [first, second, year] = [local[1], local[3], local[4]].map(Number)
  if (order === 'mdy') return withClock([year, first, second], local[5])
  if (order === 'dmy' || local[2] === '.' || first > 12)
    return withClock([year, second, first], local[5])
  return second > 12 || first === second ? withClock([year, first, second], local[5]) : 'ambiguous'
}

const unixTime = (ms: number): ParsedTime | null =>
  ms < Date.UTC(LAST_YEAR + 1, 0) ? { utcMs: Math.round(ms), zoned: true } : null

function withClock(date: readonly number[], text: string): ParsedTime | null {
  const clock = CLOCK.exec(text) ?? COMPACT_CLOCK.exec(text)
  const zone = clock && ZONE.exec(clock[5])
  if (!clock || !zone) return null
  const [, hours, minutes, seconds = '0', halfDay] = clock
  if (halfDay && Number(hours) > 12) return null
  const hour = halfDay ? (Number(hours) % 12) + (/p/i.test(halfDay) ? 12 : 0) : Number(hours)
  const ms = utcMsOf(date, [hour, Number(minutes), Number(seconds.replace(',', '.'))])
  const offsetMinutes = Number(zone[2] ?? 0) * 60 + Number(zone[3] ?? 0)
  if (ms === null || offsetMinutes > 14 * 60) return null
  return {
    utcMs: ms - (zone[1] === '-' ? -1 : 1) * offsetMinutes * MINUTE_MS,
    zoned: clock[5] !== '',
  }
}
