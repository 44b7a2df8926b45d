import { describe, expect, it } from 'vitest'
import { StreamDecoder } from '../../../src-shared/formats/stream/decoder'
import { FrameEncoder } from '../../../src-shared/formats/stream/encode'
import { frameFile } from '../../../src-shared/formats/stream/frame-file'
import {
  BREAK,
  bytesOf,
  column,
  decode,
  frame,
  NOON,
  only,
  outline,
  reasons,
  sweep,
} from './stream-support'

const IONOGRAM = {
  kind: 'ionogram',
  timeUtcMs: NOON,
  frequenciesMHz: Float64Array.of(2, 3, 4),
  delays: { firstMs: 1, stepMs: 0.5, count: 2 },
  planes: [
    {
      mode: null,
      levels: Float32Array.of(10, 20, 11, 21, 12, 22),
      noise: Float32Array.of(5, 5, 5),
    },
  ],
  levelUnit: 'dB',
}

const PACKED_FRAME = frame(
  1,
  0,
  column(0, { columns: 1, flags: 7, planes: 3, values: [500, 1025, -32768, -32768, -150, 0] }),
)
const PACKED = {
  ...IONOGRAM,
  frequenciesMHz: Float64Array.of(2),
  planes: [
    { mode: 'O', levels: Float32Array.of(10.25, NaN), noise: Float32Array.of(5) },
    { mode: 'X', levels: Float32Array.of(-1.5, 0) },
  ],
  simulated: true,
  relativeLevels: true,
}

const gaps = (...numbers) =>
  only(decode(numbers.map((number) => frame(3, number))), 'gap').map(({ missed }) => missed)

describe('the documented layout', () => {
  it('gives an ionogram with the last byte of its last column', () => {
    const events = new StreamDecoder().push(bytesOf(...sweep(0)))
    expect(events.at(-1)).toEqual({
      kind: 'sounding',
      sounding: IONOGRAM,
      partial: false,
      parts: 3,
    })
  })

  it('carries two planes of int16, and the flags', () => {
    expect(only(decode([PACKED_FRAME]), 'sounding')[0].sounding).toEqual(PACKED)
  })

  it('is what the encoder writes', () => {
    const encoder = new FrameEncoder()
    expect(bytesOf(...encoder.ionogram(IONOGRAM), encoder.end(), encoder.heartbeat())).toEqual(
      bytesOf(...sweep(0), frame(2, 3), frame(3, 4)),
    )
    expect(bytesOf(...new FrameEncoder().ionogram(PACKED, 'int16'))).toEqual(PACKED_FRAME)
  })

  it('can be saved as a file, whose incomplete ionograms are refused', () => {
    const source = { bytes: bytesOf(...sweep(0), sweep(5, 3)[0]) }
    expect(frameFile.recognises(source)).toBe(true)
    const { soundings, refusals } = frameFile.read(source)
    expect(soundings).toEqual([IONOGRAM])
    expect(refusals.map(({ key }) => key)).toEqual(['stream.partialInFile'])
  })
})

describe('an ionogram', () => {
  const [a, b, c] = sweep(0)

  it.each([
    ['columns out of order or repeated', [c, a, a, b], ['0: 2 3 4 whole']],
    ['a heartbeat and an unknown type', [a, frame(3, 1), frame(99, 2), b, c], ['0: 2 3 4 whole']],
    ['an early end frame', [a, b, frame(2, 2), c], ['0: 2 3 partial', '0: 4 partial']],
    ['a lost column', [a, c, ...sweep(5, 3)], ['0: 2 4 partial', '5: 2 3 4 whole']],
    ['a break in a frame', [a, b, c.subarray(0, 30)], ['0: 2 3 partial']],
    ['a sequel after a break', [a, BREAK, b, c], ['0: 2 partial', '0: 2 3 4 whole']],
    ['a frame cut short and sent again', [a, b.subarray(0, 25), b, c], ['0: 2 3 4 whole']],
  ])('with %s', (_, steps, expected) => {
    expect(outline(decode(steps))).toEqual(expected)
  })

  it('loses one column, and nothing else, to any flipped bit', () => {
    for (let bit = 0; bit < 8 * b.length; bit++) {
      const damaged = Buffer.from(b)
      damaged[bit >> 3] ^= 1 << (bit & 7)
      const events = decode([a, damaged, c])
      expect(outline(events), `bit ${bit}`).toEqual(['0: 2 4 partial'])
      expect(only(events, 'gap')).toEqual([{ kind: 'gap', expected: 1, found: 2, missed: 1 }])
      if (bit >= 8 * 4) {
        expect(reasons(events)[0]).toBe(bit < 8 * 18 ? 'stream.headerCrc' : 'stream.payloadCrc')
      }
    }
  })

  it('is refused if two columns have one frequency', () => {
    const events = decode([a, b, frame(1, 2, column(2, { megahertz: 3 }))])
    expect([outline(events), reasons(events)]).toEqual([[], ['ionogram.badFrequencies']])
  })
})

describe('a frame', () => {
  it.each([
    ['time in seconds', { timeMs: NOON / 1000 }, 'ionogram.badField'],
    ['kilohertz', { megahertz: 2000 }, 'ionogram.badField'],
    ['microseconds', { firstMs: 1000, stepMs: 500 }, 'ionogram.badDelays'],
    ['an unknown flag', { flags: 8 }, 'ionogram.badField'],
    ['unknown planes', { planes: 4 }, 'ionogram.badField'],
    ['no noise level', { values: [10, 20] }, 'ionogram.badField'],
    ['an index past the count', { columns: 0 }, 'ionogram.badField'],
    ['too many columns', { columns: 16_385 }, 'ionogram.tooManyCells'],
    ['too many cells', { columns: 16_384, bins: 1025 }, 'ionogram.tooManyCells'],
  ])('is dropped for %s', (_, fields, key) => {
    const events = decode([frame(1, 0, column(0, fields)), ...sweep(5, 1)])
    expect([outline(events), reasons(events)]).toEqual([['5: 2 3 4 whole'], [key]])
  })

  it('of another version is dropped', () => {
    expect(reasons(decode([frame(1, 0, column(0), { version: 2 })]))).toEqual(['stream.version'])
  })

  it('that claims too much is dropped without waiting for it', () => {
    const header = frame(1, 0, undefined, { length: 263_169 }).subarray(0, 18)
    expect(reasons(new StreamDecoder().push(header))).toEqual(['stream.frameTooLong'])
  })

  it('holds the largest column that the limits allow', () => {
    const fields = { columns: 1, planes: 3, bins: 32_768, stepMs: 0.001 }
    const payload = column(0, { ...fields, values: Array(2 * 32_769).fill(7) })
    expect(outline(decode([frame(1, 0, payload)]))).toEqual(['0: 2 whole'])
  })
})

it('counts missed frames, but not a wrap, a restart or a repeat', () => {
  expect(gaps(7, 8, 12)).toEqual([3])
  expect(gaps(2 ** 32 - 1, 0, 1)).toEqual([])
  expect(gaps(2 ** 32 - 2, 1)).toEqual([2])
  expect(gaps(3e9, 0)).toEqual([0])
  expect(gaps(7, 7)).toEqual([0])
})
