import { describe, expect, it } from 'vitest'
import { StreamDecoder } from '../../../src-shared/formats/stream/decoder'
import { seededRandom } from '../../../src-shared/numerics/random'
import {
  bytesOf,
  decode,
  frame,
  HEADER,
  only,
  outline,
  reasons,
  row,
  rows,
  sweep,
} from './stream-support'

const whole = (random, low, high) => Math.floor(random.uniform(low, high))
const junk = (random, length) => Uint8Array.from({ length }, () => random.uniform(0, 256))
const droppedBytes = (events) => only(events, 'dropped').reduce((sum, { bytes }) => sum + bytes, 0)

function chunked(bytes, random) {
  const largest = 2 ** whole(random, 1, 10)
  const chunks = []
  for (let at = 0; at < bytes.length; at += chunks.at(-1).length) {
    chunks.push(bytes.subarray(at, at + whole(random, 1, largest)))
  }
  return chunks
}

const MIXED = bytesOf(
  `# Приёмник\r\n${HEADER}${rows(0, 2, 3)}\n`.replaceAll('O\n', 'O\r\n'),
  ...sweep(5),
  [0xf5, 0x43, 0x01, 0xff, 0x0a],
  `${HEADER}${rows(10, 4, 5)}\n`,
  sweep(15, 3)[0].subarray(0, 30),
  ...sweep(15, 4),
  row(20, 6),
  frame(3, 7),
  `${row(20, 7)}\n${row(25, 8)}2024-07`,
)

describe('a stream of both protocols', () => {
  const expected = decode([MIXED])

  it('is told apart', () => {
    expect(outline(expected)).toEqual([
      '0: 2 3 whole',
      '5: 2 3 4 whole',
      '10: 4 5 whole',
      '15: 2 3 4 whole',
      '20: 6 7 whole',
      '25: 8 partial',
    ])
    expect(reasons(expected)).toEqual([
      'stream.notText',
      'stream.startMissed',
      'stream.frameCut',
      'stream.lineCut',
    ])
  })

  it('gives the same events at every split point, and byte by byte', () => {
    for (let at = 0; at <= MIXED.length; at++) {
      expect(decode([MIXED.subarray(0, at), MIXED.subarray(at)]), `at ${at}`).toEqual(expected)
    }
    expect(decode([...MIXED].map((byte) => [byte]))).toEqual(expected)
  })

  it('gives the same events in random chunks, however it is damaged', () => {
    for (let seed = 0; seed < 400; seed++) {
      const random = seededRandom(seed)
      let bytes = MIXED
      for (let wounds = 0; wounds < 4; wounds++) {
        const at = whole(random, 0, bytes.length)
        const rest = bytes.subarray(at + whole(random, 0, 60))
        bytes = bytesOf(bytes.subarray(0, at), junk(random, whole(random, 0, 20)), rest)
      }
      expect(decode(chunked(bytes, random)), `seed ${seed}`).toEqual(decode([bytes]))
    }
  })
})

describe.each([
  ['lines', bytesOf(HEADER, rows(0, 2, 3, 4), '\n')],
  ['frames', bytesOf(...sweep(0))],
])('a sounding in %s', (_, bytes) => {
  const [truth] = only(decode([bytes]), 'sounding')

  it('is whole after any junk', () => {
    for (let seed = 0; seed < 500; seed++) {
      const random = seededRandom(seed)
      const events = decode([junk(random, whole(random, 1, 400)), bytes])
      expect(only(events, 'sounding'), `seed ${seed}`).toEqual([truth])
    }
  })

  it('is partial wherever it is cut off', () => {
    for (let at = 0; at < bytes.length; at++) {
      const seen = outline(decode([bytes.subarray(0, at)])).join()
      expect(seen, `at ${at}`).toMatch(/^(0: 2( 3( 4)?)? partial)?$/)
    }
  })

  it('is whole when it starts again, wherever it had stopped', () => {
    for (let at = 0; at < bytes.length; at++) {
      const events = only(decode([bytes.subarray(0, at), bytes]), 'sounding')
      const wholes = events.filter(({ partial }) => !partial)
      expect(wholes.at(-1), `at ${at}`).toEqual(truth)
    }
  })
})

describe('limits', () => {
  it('count junk, and keep a short printable sample of it', () => {
    const noise = bytesOf([0x1b], '[31m'.repeat(500), [0x07])
    const events = decode([noise, `\n${rows(0, 2)}\n`])
    expect(droppedBytes(events)).toBe(2002)
    const [{ sample }] = only(events, 'dropped')
    expect(sample).toMatch(/^·\[31m\P{Cc}{70,76}$/u)
    expect(outline(events)).toEqual(['0: 2 whole'])
  })

  it('let go of an endless line as it comes, and read on after it', () => {
    const decoder = new StreamDecoder()
    const chunk = Buffer.alloc(65_536, 'x')
    let held = 0
    for (let i = 0; i < 64; i++) {
      const events = decoder.push(chunk)
      held += chunk.length - droppedBytes(events)
      expect(held).toBeLessThanOrEqual(4096)
      expect(new Set(reasons(events))).toEqual(new Set(['stream.lineTooLong']))
    }
    expect(outline(decoder.push(bytesOf(`\n${rows(0, 2)}\n`)))).toEqual(['0: 2 whole'])
  })

  it('hand over, once, a sounding that never ends, and drop its further rows', () => {
    const endless = Array.from({ length: 20_500 }, (_, i) => row(0, (10_000 + i) / 10_000))
    const events = decode([endless.join(''), rows(5, 2), '\n'])
    expect(only(events, 'sounding').map(({ parts, partial }) => [parts, partial])).toEqual([
      [20_000, true],
      [1, false],
    ])
    expect(reasons(events)).toEqual(Array(500).fill('stream.traceTooLong'))
  })

  it('keep the work linear for a sender whose clock has stopped', () => {
    const pieces = Array.from({ length: 500 }, (_, i) => `${row(0, (100 + i) / 100)}\n`)
    const parts = only(decode(pieces), 'sounding').map((event) => event.parts)
    expect([parts.length, Math.max(...parts)]).toEqual([500, 8])
  })

  it('leave nothing waiting for a peer that never pauses', () => {
    const decoder = new StreamDecoder()
    for (let turn = 0; turn < 1000; turn++) {
      const minute = turn % 60
      const events = decoder.push(bytesOf(rows(minute, 2), '\n', ...sweep(minute, 3 * turn)))
      expect(outline(events)).toEqual([`${minute}: 2 whole`, `${minute}: 2 3 4 whole`])
    }
    expect(decoder.end()).toEqual([])
  })
})
