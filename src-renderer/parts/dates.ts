import type { Translator } from '../../src-shared/charts/chart'
import { minuteStamp, utcDate } from '../../src-shared/charts/labels'
import { parseTime } from '../../src-shared/formats/table/times'
import { message, type Message } from '../../src-shared/model/message'
import type { Validity } from '../../src-shared/model/records'
import { DAY_MS } from '../../src-shared/model/time'

export interface SpanReading {
  /** Null where the field is empty or wrong. The end is not part of the span. */
  readonly fromUtcMs: number | null
  readonly toUtcMs: number | null
  readonly errors: { readonly from?: Message; readonly to?: Message }
}

/** A date alone stands for its whole day, so as an end it is the next midnight. */
function readBound(typed: string, isEnd: boolean): { utcMs: number | null; error?: Message } {
  const text = typed.trim().replace(/[−–]/g, '-')
  if (text === '') return { utcMs: null }
  const isDate = !text.includes(':')
  const time = parseTime(isDate ? `${text} 00:00` : text)
  if (time === null || time === 'ambiguous')
    return { utcMs: null, error: message('window.field.notDate') }
  return { utcMs: time.utcMs + (isDate && isEnd ? DAY_MS : 0) }
}

export function readSpan(typedFrom: string, typedTo: string, required = false): SpanReading {
  const [from, to] = [readBound(typedFrom, false), readBound(typedTo, true)]
  const missing = (utcMs: number | null): Message | undefined =>
    required && utcMs === null ? message('window.field.required') : undefined
  const reversed = from.utcMs !== null && to.utcMs !== null && to.utcMs <= from.utcMs
  return {
    fromUtcMs: from.utcMs,
    toUtcMs: to.utcMs,
    errors: {
      from: from.error ?? missing(from.utcMs),
      to: to.error ?? (reversed ? message('window.field.endsFirst') : missing(to.utcMs)),
    },
  }
}

const boundText = (utcMs: number, isEnd: boolean): string =>
  utcMs % DAY_MS === 0 ? utcDate(isEnd ? utcMs - DAY_MS : utcMs) : minuteStamp(utcMs)

/** A span as it would be typed. */
export function spanText(t: Translator, { validFromUtcMs, validToUtcMs }: Validity): string {
  const from = validFromUtcMs === null ? null : boundText(validFromUtcMs, false)
  const to = validToUtcMs === null ? null : boundText(validToUtcMs, true)
  if (from && to) return t('window.span.between', { from, to })
  if (from) return t('window.span.from', { from })
  return to ? t('window.span.to', { to }) : t('window.span.always')
}
