import { Refusal } from '../../src-shared/model/message'

const LIMITS = { minMHz: 0.1, maxMHz: 100, maxCount: 10_000 }
const DECIMAL = /^\+?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i

function parseNumber(text: string): number {
  if (!DECIMAL.test(text.trim())) throw new Refusal('cli.frequencies.syntax')
  return Number(text)
}

function parseFrequencyMHz(text: string): number {
  const value = parseNumber(text)
  if (value >= LIMITS.minMHz && value <= LIMITS.maxMHz) return value
  throw new Refusal('cli.frequencies.range', { ...LIMITS, value: text.trim() })
}

function checkCount(count: number): number {
  if (Number.isInteger(count) && count >= 1 && count <= LIMITS.maxCount) return count
  throw new Refusal('cli.frequencies.count', LIMITS)
}

/** `first:last:count`, or a list with commas. */
export function parseFrequenciesMHz(text: string): number[] {
  if (!text.includes(':')) {
    const list = text.split(',')
    checkCount(list.length)
    return list.map(parseFrequencyMHz)
  }
  const parts = text.split(':')
  if (parts.length !== 3) throw new Refusal('cli.frequencies.syntax')
  const [first, last] = parts.slice(0, 2).map(parseFrequencyMHz)
  const count = checkCount(parseNumber(parts[2]))
  // `1:7:1` most likely means a step of 1 MHz, and must not quietly give one frequency.
  if (count === 1 && first !== last) throw new Refusal('cli.frequencies.count', LIMITS)
  const step = count === 1 ? 0 : (last - first) / (count - 1)
  // Rounding gives 1.3 rather than 1.3000000000000003.
  return Array.from({ length: count }, (_, index) => Number((first + index * step).toPrecision(13)))
}
