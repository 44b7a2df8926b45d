import { describe, expect, it } from 'vitest'
import { StreamDecoder } from '../../../src-shared/formats/stream/decoder'
import { encodeTraceLines } from '../../../src-shared/formats/stream/encode'
import {
  BREAK,
  bytesOf,
  decode,
  HEADER,
  IDLE,
  NOON,
  only,
  outline,
  reasons,
  row,
  rows,
} from './stream-support'

const ECHO = { frequencyMHz: 2.5, delayMs: 1.25, amplitudeDb: 30.5, mode: 'O', hop: 1, layer: null }
const TRACE = { kind: 'trace', timeUtcMs: NOON, points: [ECHO] }
const soundings = (events) => only(events, 'sounding').map(({ sounding }) => sounding)

describe('a row', () => {
  it.each([
    ['no header', row(0, 2.5)],
    ['a header', HEADER + row(0, 2.5)],
    ['a byte-order mark', `\ufeff${HEADER}${row(0, 2.5)}`],
    ['comments', `# rx 1\n${row(0, 2.5).trim()} # strong\n`],
    ['STX and ETX', `\x02${row(0, 2.5).trim()}\x03\n`],
    ['semicolons', '28.07.2024 12:00:00;2,5;1,25;30,5;O\n'],
    ['blanks', '2024-07-28 12:00:00  2.5 1.25 30.5 O\n'],
    ['tabs and Unix time', '1722168000\t2.5\t1.25\t30.5\to\n'],
    ['a zone', '2024-07-28T20:00:00+08:00,2.5,1.25,30.5,O\n'],
    [
      'its own order and units',
      'mode,delay_us,level_db,f_khz,time\nO,1250,30.5,2500,1722168000\n',
      'level_db',
    ],
    [
      'a Russian header',
      `Время;Частота, кГц;Задержка, мкс;Уровень, дБ;Мода\n1722168000;2500;1250;30,5;О\n`,
      'Уровень, дБ',
    ],
  ])('is read with %s', (_, text, relativeColumn = undefined) => {
    const events = decode([`${text}\n`])
    expect(soundings(events)).toEqual([{ ...TRACE, relativeColumn }])
    expect(reasons(events)).toEqual([])
  })

  it('is read by the columns, date order and zone that the operator gives', () => {
    const columns = {
      columns: ['-', 'date', 'time', 'frequency_khz', 'virtual_height_km', 'amplitude_uvm'],
      dateOrder: 'mdy',
      utcOffsetHours: 8,
    }
    const events = decode(['RX,07/08/2024,20:00:00,2500,200,100\n\n'], { columns, distanceKm: 300 })
    const [{ timeUtcMs, points }] = soundings(events)
    expect(timeUtcMs).toBe(Date.UTC(2024, 6, 8, 12))
    const delayMs = expect.closeTo(500 / 299.792458, 9)
    expect(points).toEqual([{ ...ECHO, delayMs, amplitudeDb: 40, mode: null }])
  })

  it.each([
    ['kilohertz', row(0, 2500), 'formats.implausibleFrequency'],
    ['an ambiguous date', '07/08/2024 12:00,2.5,1.25,30.5,O\n', 'formats.ambiguousDate'],
    ['too few cells', '1722168000,2.5,1.25\n', 'formats.tooFewCells'],
    ['decimal commas between commas', '1722168000,2,5,1,25,30,5,O\n', 'formats.notAChoice'],
  ])('is dropped, with the cause, for %s', (_, text, key) => {
    const events = decode([`${text}\n`])
    expect([outline(events), reasons(events)]).toEqual([[], [key]])
  })

  it('is not read below a header of unknown units, until a good header comes', () => {
    const bad = 'time_utc,frequency_mhz,delay_ms,amplitude,mode\n'
    const events = decode([bad, rows(0, 2), '\n', HEADER, rows(5, 3), '\n'])
    expect(outline(events)).toEqual(['5: 3 whole'])
    expect(reasons(events)).toEqual(['formats.unknownUnit', 'formats.unknownUnit'])
  })

  it('keeps its header over a break', () => {
    const steps = ['time,delay_ms,frequency_mhz\n', BREAK, '1722168000,1.25,2.5\n\n']
    expect(outline(decode(steps))).toEqual(['0: 2.5 whole'])
  })

  it.each(['x,', ',', '\x01#', '\x01f,-'])('follows a header that is glued to %j', (junk) => {
    const text = 'time_utc,delay_ms,frequency_mhz\n1722168000,1.25,2.5\n1722168300,1.25,3\n\n'
    expect(outline(decode([junk, text]))).toEqual(['0: 2.5 whole', '5: 3 whole'])
  })

  it('follows a header with a column before the time, also after a bad line', () => {
    const steps = [`station,${HEADER}`, '1,2,3,4\n\n', `RX,${row(0, 2)}`, '\n']
    expect(outline(decode(steps))).toEqual(['0: 2 whole'])
  })

  it('raises an assumption once', () => {
    const events = decode(['time,f_mhz,delay_ms\n2024-07-28 12:00,2,1\n2024-07-28 12:00,3,1\n'])
    expect(only(events, 'warning').map(({ warning }) => warning.key)).toEqual([
      'formats.utcAssumed',
    ])
  })

  it('cannot be asked for with columns that lack a delay', () => {
    const columns = { columns: ['time', 'frequency_mhz', 'mode'] }
    expect(() => new StreamDecoder({ columns })).toThrow(
      expect.objectContaining({ reason: { key: 'formats.mappingIncomplete' } }),
    )
  })
})

describe('a sounding', () => {
  it.each(['\n', '\r\n', '\r', '\n\r', '\r\r\n'])('is ended by lines that end in %j', (end) => {
    const text = `${rows(0, 2, 3)}${rows(5, 4)}\n${rows(10, 5)}`.replaceAll('\n', end)
    expect(outline(decode([text]))).toEqual(['0: 2 3 whole', '5: 4 whole', '10: 5 partial'])
  })

  it('comes out with the last byte of its empty line', () => {
    const decoder = new StreamDecoder()
    expect(outline(decoder.push(bytesOf(rows(0, 2, 3))))).toEqual([])
    expect(outline(decoder.push(bytesOf('\n')))).toEqual(['0: 2 3 whole'])
  })

  it.each([
    ['repeated rows', [rows(0, 2, 3, 2), '\n'], ['0: 2 3 whole']],
    ['no echo', ['2024-07-28T12:00:00Z,2,,,\n\n'], ['0: whole']],
    ['a break between rows', [rows(0, 2, 3)], ['0: 2 3 partial']],
    ['a break within a number', [row(0, 2), row(0, 3).slice(0, -6)], ['0: 2 partial']],
    ['a bad row', [row(0, 2), row(0, 'x'), row(0, 4), '\n'], ['0: 2 4 partial']],
    ['a bad first row', [rows(0, 2), row(5, 'x'), row(5, 4), '\n'], ['0: 2 whole', '5: 4 partial']],
    ['noise inside', [row(0, 2), '\x01\x07\n', row(0, 4), '\n'], ['0: 2 4 partial']],
    ['a banner inside', [row(0, 2), 'GPS locked\n', row(0, 4), '\n'], ['0: 2 4 whole']],
    ['prompts around it', ['sep=,\nOK\n', rows(0, 2, 3), 'OK\n\n'], ['0: 2 3 whole']],
    ['a row glued to a stump', [row(0, 2).slice(0, -6), rows(0, 3), '\n'], ['0: 3 partial']],
    [
      'a full copy after a break',
      [rows(0, 2), BREAK, rows(0, 2, 3), '\n'],
      ['0: 2 partial', '0: 2 3 whole'],
    ],
    [
      'a sequel after a break',
      [rows(0, 2), BREAK, rows(0, 4), '\n'],
      ['0: 2 partial', '0: 2 4 partial'],
    ],
    [
      'an empty line between its modes',
      [row(0, 2), '\n', row(0, 2, 'X'), '\n'],
      ['0: 2 whole', '0: 2 2 whole'],
    ],
    [
      'a second copy that differs',
      [rows(0, 2, 3), '\n', rows(0, 3, 4), '\n'],
      ['0: 2 3 whole', '0: 3 4 whole'],
    ],
    [
      'silence, from a sender of no empty lines',
      [rows(0, 2), IDLE, IDLE, rows(0, 3), IDLE],
      ['0: 2 whole', '0: 2 3 whole'],
    ],
    ['silence within a line', [row(0, 2), '2024-07', IDLE], ['0: 2 partial']],
    [
      'a cable pulled between rows, from a sender of empty lines',
      [rows(0, 2, 3), '\n', rows(5, 2), IDLE],
      ['0: 2 3 whole', '5: 2 partial'],
    ],
    [
      'a late empty line',
      [rows(0, 2), '\n', rows(5, 2), IDLE, '\n'],
      ['0: 2 whole', '5: 2 partial', '5: 2 whole'],
    ],
    [
      'silence, once the sender has given up empty lines',
      [rows(0, 2), '\n', rows(5, 2), rows(10, 2), IDLE],
      ['0: 2 whole', '5: 2 whole', '10: 2 whole'],
    ],
  ])('with %s', (_, steps, expected) => {
    expect(outline(decode(steps))).toEqual(expected)
  })

  it('gains no echo from a first line that may lack its first digits', () => {
    const columns = { columns: ['frequency_mhz', 'delay_ms', 'time'] }
    const text = '12.5,1.25,1722168000\n13.5,1.25,1722168000\n\n'.slice(1)
    const events = decode([text], { columns, startsWhole: false })
    expect([outline(events), reasons(events)]).toEqual([
      ['0: 13.5 partial'],
      ['stream.startMissed'],
    ])
  })

  it('is marked as simulated by a comment', () => {
    const events = decode(['# simulated\n', rows(0, 2), '# simulated: no\n', rows(5, 2), '\n'])
    expect(soundings(events).map(({ simulated }) => simulated)).toEqual([true, undefined])
  })
})

describe('the encoder', () => {
  const second = { ...ECHO, amplitudeDb: null, mode: null, hop: 2, layer: 'Es' }
  const sent = { ...TRACE, points: [ECHO, second], simulated: true }

  it('writes the documented rows', () => {
    expect(Buffer.from(encodeTraceLines(sent)).toString()).toBe(
      'time_utc,frequency_mhz,delay_ms,amplitude_dbuvm,mode,hop,layer,simulated\n' +
        '2024-07-28T12:00:00Z,2.5,1.25,30.5,O,1,,yes\n2024-07-28T12:00:00Z,2.5,1.25,,,2,Es,yes\n\n',
    )
  })

  it.each([sent, { ...TRACE, points: [] }])('is read back exactly', (sounding) => {
    expect(soundings(decode([encodeTraceLines(sounding)]))).toEqual([sounding])
  })

  it('never passes simulated rows for real, wherever the receiver joins', () => {
    const bytes = encodeTraceLines(sent)
    const heard = [...bytes.keys()].flatMap((at) =>
      soundings(decode([bytes.subarray(at)], { startsWhole: false })),
    )
    expect(heard.length).toBeGreaterThan(100)
    expect(heard.filter(({ simulated }) => !simulated)).toEqual([])
  })
})
