/** File systems allow 255 bytes; the rest is left for a date, an extension and a draft's suffix. */
const MAX_BYTES = 150
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³])$/i

/**
 * Text as one part of a file name, on any system: letters and digits of every script, with one
 * hyphen for whatever stands between them. Different texts can give the same name.
 */
export function safeFileName(text: string, fallback = 'unnamed'): string {
  const words = text.normalize('NFC').match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu) ?? []
  const joined = words.join('-')
  const { read } = new TextEncoder().encodeInto(joined, new Uint8Array(MAX_BYTES))
  const name = joined.slice(0, read).replace(/-$/, '')
  return WINDOWS_DEVICE.test(name) ? `${name}_` : name || fallback
}
