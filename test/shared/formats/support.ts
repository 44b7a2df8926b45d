import { expect } from 'vitest'
import { LANGUAGES, translateMessage } from '../../../src-shared/locales/translate'
import { Refusal } from '../../../src-shared/model/message'

export const utf8 = (text) => new TextEncoder().encode(text)

export function inCodePage(encoding, text) {
  const characters = new TextDecoder(encoding).decode(Uint8Array.from({ length: 256 }, (_, i) => i))
  return Uint8Array.from(text, (character) => characters.indexOf(character))
}

export const UNICODE_ENCODINGS = {
  'UTF-8': utf8,
  'UTF-8 with a mark': (text) => utf8(`\ufeff${text}`),
  'UTF-16LE': (text) => Buffer.from(text, 'utf16le'),
  'UTF-16LE with a mark': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(text, 'utf16le').swap16(),
  'UTF-16BE with a mark': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
}

/** The reason why `read` refuses, checked to read as a whole sentence in every language. */
export async function refusalOf(read) {
  const error = await (async () => read())().catch((thrown) => thrown)
  expect(error).toBeInstanceOf(Refusal)
  for (const language of LANGUAGES) {
    expect(translateMessage(language, error.reason)).not.toMatch(/\{\w+\}|^formats\.|undefined/)
  }
  return { key: error.reason.key.replace('formats.', ''), ...error.reason.params }
}

const fixed = (width) => (value) => (value.toFixed?.(3) ?? value).padStart(width)
const integer = (value) => String(value).padStart(3)

function wrap(items, perLine) {
  return Array.from({ length: Math.ceil(items.length / perLine) }, (_, i) =>
    items.slice(i * perLine, (i + 1) * perLine).join(''),
  )
}

function linesOfGroup(group, items) {
  if (group === 2) return items
  if (typeof items === 'string') return wrap([...items], 120)
  if (group === 1 || group === 6) return wrap(items.map(fixed(7)), 16)
  if ([9, 14, 19, 23, 27, 31, 44, 48].includes(group)) return wrap(items.map(integer), 40)
  return wrap(items.map(fixed(8)), 15)
}

/** An invented SAO record at 12:mm on 28 July 2024. `changes` replaces groups by number. */
export function saoRecord(minute = 0, changes = {}, versionIndex = 5) {
  const characteristics = Array(32).fill(9999)
  characteristics[0] = 5.25
  characteristics[31] = 250.5
  const groups = {
    1: [1.4, -70, -52.5, 283.2],
    2: ['DPS-4 001/AB123, NAME North Cape, ARTIST 5'],
    3: `FF2024210072812${String(minute).padStart(2, '0')}04`,
    4: characteristics,
    7: Array.from({ length: 17 }, (_, i) => 200 + 10 * i),
    9: Array.from({ length: 17 }, (_, i) => 111 - 3 * i),
    10: '3'.repeat(17),
    11: Array.from({ length: 17 }, (_, i) => 3 + i / 8),
    41: ' '.repeat(49),
    43: [105],
    46: [2],
    ...changes,
  }
  const counts = Array.from({ length: 80 }, (_, i) => groups[i + 1]?.length ?? 0)
  counts[79] = versionIndex
  const body = Object.entries(groups).flatMap(([group, items]) => linesOfGroup(+group, items))
  return [...wrap(counts.map(integer), 40), ...body, ''].join('\n')
}
