import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { readSoundings } from '../../../src-shared/formats/read-soundings'
import { comparePoints } from '../../../src-shared/formats/trace-table/collect'
import { writeTraceTable } from '../../../src-shared/formats/write-trace-table'
import { inCodePage, refusalOf, UNICODE_ENCODINGS, utf8 } from './support'

const NOON = '2024-07-28T12:00:00Z'
const HEADER = 'time_utc,frequency_mhz,delay_ms,amplitude_dbuvm,mode'
const CLEAN = `${HEADER}\n${NOON},1.5,0.75,-20.5,O\n${NOON},2.25,1.25,40,X\n`
const RUSSIAN =
  'Сеанс зондирования;;;;\r\n;;;;\r\nВремя (UTC);Частота, МГц;Задержка, мс;Амплитуда, дБмкВ/м;Мода\r\n' +
  '28.07.2024 12:00:00;1,5;0,75;-20,5;О\r\n28.07.2024 12:00:00;2,25;1,25;40;Х\r\n;;;;\r\n'
const EXPECTED = {
  format: 'trace-table',
  soundings: [
    {
      kind: 'trace',
      timeUtcMs: Date.parse(NOON),
      points: [
        { frequencyMHz: 1.5, delayMs: 0.75, amplitudeDb: -20.5, mode: 'O', hop: 1, layer: null },
        { frequencyMHz: 2.25, delayMs: 1.25, amplitudeDb: 40, mode: 'X', hop: 1, layer: null },
      ],
    },
  ],
  warnings: [],
  refusals: [],
}

const read = (text, options?) => readSoundings(utf8(text), options)
const pointOf = async (headings, cells, options?) =>
  (await read(`time_utc,${headings}\n${NOON},${cells}\n`, options)).soundings[0].points[0]

describe('a table reads the same', () => {
  test.each(
    Object.entries({
      ...UNICODE_ENCODINGS,
      'Windows-1251': (text) => inCodePage('windows-1251', text),
      CP866: (text) => inCodePage('ibm866', text),
    }),
  )('in %s', async (_, encode) => {
    expect(await readSoundings(encode(CLEAN))).toEqual(EXPECTED)
    expect(await readSoundings(encode(RUSSIAN))).toEqual(EXPECTED)
    expect(await readSoundings(encode(RUSSIAN.toUpperCase()))).toEqual(EXPECTED)
  })

  test.each(
    Object.entries({
      tabs: CLEAN.replaceAll(',', '\t'),
      blanks: CLEAN.replaceAll(',', '   '),
      'blanks and Russian headings': RUSSIAN.replaceAll(';', ' '),
      'blanks after commas': CLEAN.replaceAll(',', ', '),
      'carriage returns': CLEAN.replaceAll('\n', '\r'),
      'no last line end': CLEAN.trimEnd(),
      'quoted decimal commas': CLEAN.replace(/[^,\n]+/g, (cell) => `"${cell.replace('.', ',')}"`),
      'a heading on two lines': CLEAN.replace('delay_ms', '"Delay,\nms"'),
      'a title and comments': `Frequency and delay\n# time, frequency\n\n${CLEAN}# the end\n`,
      'a row of units': CLEAN.replace(
        HEADER,
        'time,frequency,delay_ms,amplitude,mode\nUTC,MHz,ms,dBµV/m,-',
      ),
      'padding after a power cut': CLEAN + '\0'.repeat(8192),
      'a denial of simulation': `# simulated: no\n${CLEAN}`,
      'a commented header': `# ${CLEAN}`,
      'trailing delimiters': CLEAN.replaceAll('\n', ',,\n'),
      'a true minus sign': CLEAN.replace('-20', '−20'),
      'a frequency without an echo': `${CLEAN}${NOON},9,,,\n`,
      'other units and order': `Mode;Delay [µs];Amplitude (dB µV/m);Frequency [kHz];Time\nx;1 250;40;2250;${NOON}\no;750;-20.5;1500;${NOON}\n`,
      'date and time apart': CLEAN.replace('time_utc', 'date,time_utc').replaceAll('28T', '28,'),
      'a second header in another order': `${HEADER}\n${NOON},1.5,0.75,-20.5,O\ntime_utc,delay_ms,frequency_mhz,amplitude_dbuvm,mode\n${NOON},1.25,2.25,40,X\n`,
    }),
  )('with %s', async (_, text) => expect(await read(text)).toEqual(EXPECTED))

  test.each([
    '2024-07-28T20:00:00+08:00',
    '2024-07-28 08:30:00.000 -0330',
    '2024/07/28 12:00 UTC',
    '20240728T120000Z',
    '28.07.2024 12:00',
    '28/07/2024 12:00:00',
    '7/28/2024 12:00:00 PM',
    '1722168000',
    '1722168000000',
  ])('with the time as %s', async (time) => {
    expect(await read(CLEAN.replaceAll(NOON, time))).toEqual(EXPECTED)
    expect(await read(CLEAN.replaceAll(NOON, time).replaceAll(',', ' '))).toEqual(EXPECTED)
  })
})

test('group paths, virtual heights and linear amplitudes are converted', async () => {
  const byPath = await pointOf('f_hz,group_path_km,amplitude_mv_m', '3e6,299.792458,10')
  expect(byPath).toMatchObject({ frequencyMHz: 3, delayMs: 1, amplitudeDb: 80 })
  const byHeight = await pointOf("f_mhz,h' (km),hop,layer", '3,200,2,es', { distanceKm: 300 })
  expect(byHeight).toMatchObject({ amplitudeDb: null, mode: null, hop: 2, layer: 'Es' })
  expect(byHeight.delayMs).toBeCloseTo(500 / 299.792458, 12)
})

test('a height beside a delay is not read', async () => {
  expect(await pointOf('f_mhz,height,delay_ms', '3,200,1')).toMatchObject({ delayMs: 1 })
})

test('a time for each row is pointed out', async () => {
  const rows = Array.from({ length: 12 }, (_, i) => `${1722168000 + i},${2 + i},1,30,O\n`)
  expect((await read(`${HEADER}\n${rows.join('')}`)).warnings).toEqual([
    { key: 'formats.timePerRow' },
  ])
})

test('every assumption is reported', async () => {
  const row = '2024-07-28 12:00,2,1,30,7\n'
  const { warnings, soundings } = await read(`time,frequency,delay_ms,level_db,snr\n${row}${row}`)
  expect(soundings[0].points).toHaveLength(1)
  expect(warnings.map(({ key }) => key.replace('formats.', ''))).toEqual([
    'unitAssumed',
    'relativeAmplitude',
    'columnsIgnored',
    'utcAssumed',
    'repeatedRows',
  ])
})

test.each([
  [CLEAN.replace(`${HEADER}\n`, ''), { key: 'noTraceHeader', line: 1 }],
  [`${HEADER}\n`, { key: 'noSoundings' }],
  [CLEAN.replace('delay_ms', 'range'), { key: 'missingColumn', example: 'delay_ms' }],
  [CLEAN.replace('mode', 'freq_khz'), { key: 'twoColumns', second: 'freq_khz' }],
  [CLEAN.replace('mode', 'mode\n,,s,,'), { key: 'unknownUnit', column: 'delay_ms s' }],
  [CLEAN.replace('_dbuvm', ''), { key: 'unknownUnit', column: 'amplitude' }],
  [CLEAN.replace('time_utc', 'Time (UTC+3)'), { key: 'unknownUnit' }],
  [CLEAN.replace('time_utc', 'Время (МСК)'), { key: 'unknownUnit' }],
  [CLEAN.replace('delay_ms', 'height_km').replace(/0.75|1.25/g, '200'), { key: 'needsDistance' }],
  [CLEAN.replace('1.5', '1500'), { key: 'implausibleFrequency', line: 2, value: '1500' }],
  [CLEAN.replace('1.25', '1250'), { key: 'implausibleDelay', line: 3, column: 'delay_ms' }],
  [CLEAN.replace('40', '-999'), { key: 'implausibleAmplitude', line: 3 }],
  [CLEAN.replace('0.75', '0x10'), { key: 'notANumber', value: '0x10' }],
  [CLEAN.replace('0.75', '"1,250"'), { key: 'ambiguousNumber', line: 2 }],
  [CLEAN.replaceAll('.', ','), { key: 'tooManyCells', line: 2 }],
  [CLEAN.slice(0, -4), { key: 'tooFewCells', line: 3 }],
  [`time_utc f_mhz delay_ms amplitude_db hop\n${NOON} 2 1 1\n`, { key: 'tooFewCells' }],
  [CLEAN.replace(',X', ',Z'), { key: 'notAChoice', column: 'mode' }],
  [CLEAN.replaceAll(NOON, '01/02/2024 12:00'), { key: 'ambiguousDate', line: 2 }],
  [CLEAN.replaceAll(NOON, '2024-02-30T12:00Z'), { key: 'notATime' }],
  [CLEAN.replaceAll(NOON, '2024-07-28'), { key: 'notATime' }],
  [CLEAN.replaceAll(NOON, '1.72217E+09'), { key: 'notATime' }],
])('refusal %#: %s', async (text, reason) => {
  expect(await refusalOf(() => read(text))).toMatchObject(reason)
})

test('a bad row costs its own sounding and no other', async () => {
  const later = '2024-07-28T12:05:00Z'
  const { soundings, refusals } = await read(`${CLEAN}${later},2,1,30,O\n${later},3,oops,30,O\n`)
  expect(soundings).toEqual(EXPECTED.soundings)
  expect(refusals).toMatchObject([{ key: 'formats.notANumber', params: { line: 5 } }])
})

test('a written table reads back unchanged', async () => {
  const number = (min, max) => fc.double({ min, max, noNaN: true }).map((x) => x + 0)
  const point = fc.record({
    frequencyMHz: number(0.1, 60),
    delayMs: number(0.1, 50),
    amplitudeDb: fc.option(number(-200, 200)),
    mode: fc.constantFrom('O', 'X', null),
    hop: fc.integer({ min: 1, max: 3 }),
    layer: fc.constantFrom(null, 'E', 'Es', 'Ea', 'F1', 'F2'),
  })
  const sounding = fc.record(
    {
      kind: fc.constant('trace'),
      timeUtcMs: fc.integer({ min: 0, max: 4e12 }),
      points: fc
        .uniqueArray(point, { minLength: 1, selector: (p) => p.delayMs })
        .map((points) => points.sort(comparePoints)),
      simulated: fc.constant(true),
    },
    { requiredKeys: ['kind', 'timeUtcMs', 'points'] },
  )
  const day = fc.uniqueArray(sounding, { minLength: 1, maxLength: 3, selector: (s) => s.timeUtcMs })
  await fc.assert(
    fc.asyncProperty(day, async (soundings) => {
      soundings.sort((a, b) => a.timeUtcMs - b.timeUtcMs)
      expect(await read(writeTraceTable(soundings))).toEqual({ ...EXPECTED, soundings })
    }),
    { seed: 1 },
  )
})
