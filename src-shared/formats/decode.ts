import { Refusal } from '../model/message'
import { MAX_LINES } from './limits'

const SNIFFED_BYTES = 4096

/** The text of a file in any encoding that stations use, or null if the file is binary. */
export function decodeText(bytes: Uint8Array): string | null {
  const wide = utf16Flavour(bytes)
  const text = wide ? new TextDecoder(wide).decode(bytes) : decodeNarrow(bytes)
  // DOS ends a file with a mark, and a power cut can leave it padded with zeros.
  let length = text.length
  while (text[length - 1] === '\0' || text[length - 1] === '\x1a') length--
  const head = text.slice(0, Math.min(length, SNIFFED_BYTES))
  const zeros = head.split('\0').length - 1
  return zeros > 1 + head.length / 100 ? null : text.slice(0, length)
}

/** True if the file is in no form of Unicode, so that its code page had to be inferred. */
export function needsCodePage(bytes: Uint8Array): boolean {
  return utf16Flavour(bytes) === null && new TextDecoder().decode(bytes).includes('\ufffd')
}

function utf16Flavour(bytes: Uint8Array): string | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le'
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be'
  // Without a mark, the high bytes give it away: 0 for Latin letters and digits, 4 for Cyrillic.
  const head = bytes.subarray(0, SNIFFED_BYTES)
  const highBytesAt = (parity: number): boolean =>
    head.filter((byte, i) => i % 2 === parity && (byte === 0 || byte === 4) && head[i ^ 1] !== 0)
      .length >
    0.4 * head.length
  if (highBytesAt(1)) return 'utf-16le'
  return highBytesAt(0) ? 'utf-16be' : null
}

/** Of the code pages, the right one is that which yields the most Russian letters. */
function decodeNarrow(bytes: Uint8Array): string {
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf
  try {
    return new TextDecoder('utf-8', { fatal: !hasMark }).decode(bytes)
  } catch {
    const head = bytes.subarray(0, 16 * SNIFFED_BYTES)
    const letters = (encoding: string): number =>
      new TextDecoder(encoding).decode(head).match(/[А-яЁё]/g)?.length ?? 0
    const best = ['windows-1251', 'ibm866', 'utf-8'].reduce((a, b) =>
      letters(b) > letters(a) ? b : a,
    )
    // UTF-8 with one damaged byte also scores as a code page, but its letter pairs betray it.
    const damagedUtf8 = /[А-я]{4}/.test(new TextDecoder().decode(head))
    return new TextDecoder(damagedUtf8 ? 'utf-8' : best).decode(bytes)
  }
}

/** Splits at LF, CRLF, CR, or the CR CR LF of a file converted twice. */
export function splitLines(text: string): string[] {
  const lines = text.split(/\r{0,2}\n|\r/, MAX_LINES + 1)
  if (lines.length > MAX_LINES) throw new Refusal('formats.tooManyLines', { limit: MAX_LINES })
  return lines
}

/** Enough of a file's beginning to recognise its format. */
export const firstLines = (text: string | null): string[] =>
  text === null ? [] : splitLines(text.slice(0, 65_536))
