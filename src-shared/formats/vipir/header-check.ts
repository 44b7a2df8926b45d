const MAX_HEADER_BYTES = 2 ** 20
/** By type number, from 1. */
const TYPE_BYTES = [NaN, 1, 1, 2, 4, 4, 8]

/**
 * Walks a netCDF header, and throws if it runs past the file or the limit. The library allocates
 * by each count that it meets, so one damaged count would cost it hundreds of megabytes.
 */
export function checkHeader(bytes: Uint8Array): void {
  const length = Math.min(bytes.length, MAX_HEADER_BYTES)
  const view = new DataView(bytes.buffer, bytes.byteOffset, length)
  let at = 8
  const skip = (size: number): void => {
    at += 4 * Math.ceil(size / 4)
    if (!(at <= length)) throw new RangeError('The header has no end')
  }
  const word = (): number => {
    skip(4)
    return view.getUint32(at - 4)
  }
  const namedList = (skipItem: () => void): void => {
    word()
    for (let left = word(); left > 0; left--) {
      skip(word())
      skipItem()
    }
  }
  const attributes = (): void => namedList(() => skip(TYPE_BYTES[word()] * word()))
  const offsetBytes = 4 * bytes[3]

  namedList(word)
  attributes()
  namedList(() => {
    skip(4 * word())
    attributes()
    skip(8 + offsetBytes)
  })
}
