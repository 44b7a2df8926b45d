import { expect, test } from 'vitest'
import { readSoundings } from '../../../src-shared/formats/read-soundings'
import { refusalOf, saoRecord, utf8 } from './support'

const read = (text) => readSoundings(utf8(text))
const first = async (changes) => (await read(saoRecord(0, changes))).soundings[0]
const minutes = ({ soundings }) => soundings.map((s) => new Date(s.timeUtcMs).getUTCMinutes())

test('a record gives its time, site, scaling and echoes', async () => {
  const { points, ...rest } = await first()
  expect(rest).toEqual({
    kind: 'trace',
    timeUtcMs: Date.parse('2024-07-28T12:00:04Z'),
    site: {
      name: 'North Cape',
      distanceKm: 0,
      receiver: { latitudeDeg: -52.5, longitudeDeg: -76.8 },
      field: { strengthNt: 50013, dipDeg: -70, declinationDeg: 0 },
    },
    foreignScaling: { foF2MHz: 5.25, foEMHz: null, hmF2Km: 250.5 },
  })
  expect(points).toHaveLength(18)
  expect(points[0]).toEqual({
    frequencyMHz: 3,
    delayMs: expect.closeTo(1.334256, 6),
    amplitudeDb: 111,
    mode: 'O',
    hop: 1,
    layer: 'F2',
  })
  expect(points[17]).toMatchObject({ frequencyMHz: 2, amplitudeDb: null, layer: 'Es' })
})

test.each([
  ['F1', 'O', 12, 14, 16],
  ['E', 'O', 17, 19, 21],
  ['F2', 'X', 22, 23, 25],
  ['F1', 'X', 26, 27, 29],
  ['E', 'X', 30, 31, 33],
  ['Ea', 'O', 47, 48, 50],
])('the %s %s trace is read', async (layer, mode, heights, amplitudes, frequencies) => {
  const { points } = await first({ [heights]: [150], [amplitudes]: [42], [frequencies]: [9] })
  expect(points.filter((p) => p.frequencyMHz === 9)).toMatchObject([
    { layer, mode, amplitudeDb: 42 },
  ])
})

test('markers are never taken for measurements', async () => {
  const { points, foreignScaling, site } = await first({
    1: [0, 0, 'Infinit', 10],
    2: ['', 'DYNASONDE /CD456, somewhere'],
    4: [999.9, 0, 0, 0, 0, 0, 0, 0, 0],
    7: [200, 210, 0, 9999, '********', 250],
    9: [0, 200, 60, 60, 60, 66],
    11: [1, 2, 3, 4, 5, 6],
  })
  expect(
    points.filter((p) => p.layer === 'F2').map((p) => [p.frequencyMHz, p.amplitudeDb]),
  ).toEqual([
    [1, null],
    [2, null],
    [6, 66],
  ])
  expect(foreignScaling).toEqual({ foF2MHz: null, foEMHz: null, hmF2Km: null })
  expect(site).toEqual({ name: 'CD456', distanceKm: 0 })
})

test('a record without a trace is a sounding without echoes', async () => {
  expect((await first({ 7: [], 9: [], 10: '', 11: [], 43: [], 46: [] })).points).toEqual([])
})

test('line ends, trimmed lines and groups of a later version change nothing', async () => {
  const text = saoRecord(0, { 56: '    ' }) + saoRecord(5, { 56: '    ' })
  const clean = await read(text)
  expect(minutes(clean)).toEqual([0, 5])
  let count = 0
  expect(await read(text.replace(/\n/g, () => (count++ % 2 ? '\r\n' : '\n')))).toEqual(clean)
  expect(await read(text.replace('NAME North Cape', 'NAME\xa0North\xa0Cape'))).toEqual(clean)
  expect(await read(text.replace(/ +$/gm, '').trimEnd())).toEqual(clean)
  expect(await read(saoRecord(0, { 61: [1, 2] }) + '\n' + saoRecord(5))).toEqual(clean)
})

test.each([
  ['saoBadIndex', (text) => text.replace('  4  1', '  4  x')],
  ['saoCutShort', (text) => text.split('\n').slice(0, 9).join('\n') + '\n'],
  ['saoMiscount', (text) => text.replace(' 210.000', '')],
  ['saoNotANumber', (text) => text.replace('210.000', '21O.000')],
  ['saoExtraLines', (text) => `${text}   2.900   2.925\n`],
  ['saoBadTime', (text) => text.replace('2024210', '2024211')],
  ['saoUnevenTrace', () => saoRecord(5, { 46: [2, 3] })],
  ['saoVersion', () => saoRecord(5, {}, 1)],
])('%s costs only the damaged record', async (key, damage) => {
  const reading = await read(saoRecord(0) + damage(saoRecord(5)) + saoRecord(10))
  expect(minutes(reading)).toEqual([0, 10])
  const record = saoRecord(0).split('\n').length
  expect(reading.refusals).toMatchObject([{ key: `formats.${key}`, params: { record } }])
  const alone = await refusalOf(() => read(damage(saoRecord(5))))
  expect(alone.key).toBe(key === 'saoBadIndex' ? 'foreign' : key)
})

test('wherever a file is cut, no record is read in part', async () => {
  const [head, tail] = [saoRecord(0), saoRecord(5)]
  const whole = await read(head + tail)
  for (let length = 3; length < tail.length - 1; length++) {
    const { soundings, refusals } = await read(head + tail.slice(0, length))
    expect([length, soundings, refusals.length]).toEqual([length, [whole.soundings[0]], 1])
  }
})
