import { range } from 'd3-array'
import { randomLcg } from 'd3-random'
import { expect, test } from 'vitest'
import { readSoundings } from '../../../src-shared/formats/read-soundings'
import { refusalOf, utf8 } from './support'

const HEADER = 'time_utc,frequency_mhz,delay_ms,amplitude_db'
const read = (lines, mapping?) => readSoundings(utf8(`${lines.join('\n')}\n`), { mapping })
const sweep = (delaysAt) => [
  HEADER,
  ...range(2, 6, 0.05).flatMap((f) =>
    delaysAt(1.4 + 0.1 / (6.05 - f)).map(
      (ms) => `2024-07-28T12:00Z,${f.toFixed(2)},${ms.toFixed(2)},30`,
    ),
  ),
]
const random = randomLcg(1)

test.each([
  ['one trace', 'trace', undefined, (ms) => [ms]],
  ['Es, F and a second hop', 'trace', 'formats.tracesAssumed', (ms) => [0.7, ms, 2 * ms]],
  ['a trace in noise', 'ionogram', 'formats.echoesAssumed', (ms) => [ms, 0.5 + 5 * random()]],
  ['a thick pulse', 'ionogram', 'formats.echoesAssumed', (ms) => [ms, ms + 0.02, ms + 0.04]],
])('%s is read as %s', async (_, kind, said, delaysAt) => {
  const { soundings, warnings } = await read(sweep(delaysAt))
  expect(soundings).toMatchObject([{ kind }])
  expect(warnings.find(({ key }) => key.endsWith('sAssumed'))?.key).toBe(said)
})

test('the operator overrules the guess', async () => {
  expect(
    (
      await read(
        sweep((ms) => [ms]),
        { rows: 'echoes' },
      )
    ).soundings[0].kind,
  ).toBe('ionogram')
})

test.each([',', ';', '\t'])('a table without a header is read by a mapping: %j', async (mark) => {
  const rows = [2000, 2500, 3000].map((kHz) => ['01/02/2024 20:00', 7, kHz, 800].join(mark))
  const columns = ['time', '-', 'frequency_khz', 'delay_us']
  expect(await refusalOf(() => read(rows))).toMatchObject({ key: 'noTraceHeader' })
  expect(await refusalOf(() => read(rows, { columns }))).toMatchObject({ key: 'ambiguousDate' })
  expect(await refusalOf(() => read(rows, { columns: ['time'] }))).toMatchObject({
    key: 'mappingWidth',
  })
  const { soundings } = await read(rows, { columns, dateOrder: 'mdy', utcOffsetHours: 8 })
  const points = [2, 2.5, 3].map((frequencyMHz) => ({ frequencyMHz, delayMs: 0.8 }))
  expect(soundings).toMatchObject([{ timeUtcMs: Date.UTC(2024, 0, 2, 12), points }])
})

test('one date that shows the order of day and month settles the others', async () => {
  const { soundings } = await read([HEADER, '12/02/2024 0:00,2,1,3', '13/02/2024 0:00,2,1,3'])
  expect(soundings.map((one) => one.timeUtcMs)).toEqual(
    [12, 13].map((day) => Date.UTC(2024, 1, day)),
  )
})

test('a separator at the end of each line needs no place in the mapping', async () => {
  const rows = [2, 3, 4].map((f) => `2024-07-28T12:00Z;${f};0,8;`)
  const columns = ['time', 'frequency_mhz', 'delay_ms']
  expect((await read(['when;a;b;', ...rows], { columns })).soundings[0].points).toHaveLength(3)
})

test('a note that speaks of frequency and delay is no table', async () => {
  const note = [
    'At this time the frequency and the delay were both noted by hand.',
    'See',
    'below',
    '1 2 3',
  ]
  expect(await refusalOf(() => read(note))).toEqual({ key: 'foreign' })
})
