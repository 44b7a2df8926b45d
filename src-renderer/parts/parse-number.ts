import { message, type Message } from '../../src-shared/model/message'

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i
const SPACED_THOUSANDS = /^[+-]?\d{1,3}(\s\d{3})+([.,]\d*)?$/
/** "1,000" is a thousand in English and one in Russian. */
const EITHER_WAY = /^[+-]?[1-9]\d{0,2},\d{3}$/

/** Reads a number as people type it: a decimal point or comma, spaced thousands, a true minus. */
export function parseNumber(typed: string): number | Message {
  const text = typed.trim().replace(/[−–]/g, '-')
  if (EITHER_WAY.test(text)) {
    const readings = { whole: text.replace(',', ''), fraction: text.replace(',', '.') }
    return message('window.field.ambiguous', readings)
  }
  const plain = (SPACED_THOUSANDS.test(text) ? text.replace(/\s/g, '') : text).replace(',', '.')
  return DECIMAL.test(plain) && Number.isFinite(+plain) ? +plain : message('window.field.notNumber')
}
