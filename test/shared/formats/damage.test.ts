import fc from 'fast-check'
import { expect, test } from 'vitest'
import * as limits from '../../../src-shared/formats/limits'
import { readPathFile } from '../../../src-shared/formats/path-file'
import { readProfileTable } from '../../../src-shared/formats/profile-table'
import { readSoundings } from '../../../src-shared/formats/read-soundings'
import { pathSchema } from '../../../src-shared/model/path'
import { refusalOf, saoRecord, utf8 } from './support'

const HEADER = 'time_utc,frequency_mhz,delay_ms,amplitude_dbuvm,mode\n'
const row = (minute, megahertz = 2) => `2024-07-28T12:0${minute}:00Z,${megahertz},1.25,30.5,O\n`
const TABLE = HEADER + row(0) + row(0, 3) + row(5) + row(5, 3)
const PROFILE = 'height_km,density_per_cm3\n90,1e3\n100,2.5e4\n110,1e5\n120,9e4\n130,8e4\n'
const PATH = '{"name": "A", "distanceKm": 100, "field": {"strengthNt": 50000, "dipDeg": 70}}'

const byte = fc.oneof(fc.nat(255), fc.constantFrom(...utf8('0123456789,;.-"e \n#')))
const edit = fc.tuple(fc.nat(), fc.nat(3), fc.array(byte, { maxLength: 3 }))

const mutationsOf = (text) =>
  fc
    .tuple(
      fc.array(edit, { minLength: 1, maxLength: 3 }),
      fc.option(fc.nat(text.length), { freq: 2 }),
    )
    .map(([edits, length]) => {
      const bytes = [...utf8(text)]
      for (const [at, removed, added] of edits) bytes.splice(at % bytes.length, removed, ...added)
      return Uint8Array.from(bytes.slice(0, length ?? undefined))
    })

function checkSoundings({ soundings }) {
  expect(soundings.length).toBeGreaterThan(0)
  for (const { timeUtcMs, points } of soundings) {
    expect(Number.isInteger(timeUtcMs)).toBe(true)
    const sound = (p) =>
      p.frequencyMHz > 0 &&
      p.delayMs > 0 &&
      Number.isFinite(p.frequencyMHz + p.delayMs + p.amplitudeDb)
    expect(points.filter((point) => !sound(point))).toEqual([])
  }
}

function checkProfile({ heightsKm, values }) {
  expect(values.length).toBeGreaterThanOrEqual(4)
  expect(values.every((value) => value > 0 && value < Infinity)).toBe(true)
  expect(heightsKm.every((height, i) => i === 0 || height > heightsKm[i - 1])).toBe(true)
}

test.each([
  ['SAO file', saoRecord(0) + saoRecord(5), readSoundings, checkSoundings],
  ['trace table', TABLE, readSoundings, checkSoundings],
  ['profile', PROFILE, (bytes) => readProfileTable(bytes, 'density'), checkProfile],
  ['path file', PATH, readPathFile, (path) => expect(pathSchema.parse(path)).toEqual(path)],
])('a damaged %s gives valid values or a refusal', async (_, text, read, check) => {
  const outcomes = new Set()
  await fc.assert(
    fc.asyncProperty(mutationsOf(text), async (bytes) => {
      const result = await (async () => read(bytes))().catch(() => null)
      outcomes.add(result ? 'read' : 'refused')
      await (result ? check(result) : refusalOf(() => read(bytes)))
    }),
    { seed: 2, numRuns: 1000 },
  )
  expect(outcomes).toEqual(new Set(['read', 'refused']))
})

test.each([
  ['empty', () => utf8('')],
  ['empty', () => utf8('\ufeff \r\n')],
  ['foreign', () => utf8('Time flies, and the frequency of trains falls.\n')],
  ['foreign', () => utf8(PROFILE)],
  ['foreign', () => utf8(PATH)],
  ['foreign', () => Uint8Array.from({ length: 5000 }, (_, i) => i * i)],
  ['tooLarge', () => new Uint8Array(limits.MAX_FILE_BYTES + 1)],
  ['tooManyLines', () => utf8(TABLE + '\n'.repeat(limits.MAX_LINES))],
  ['lineTooLong', () => utf8(TABLE + '1'.repeat(limits.MAX_LINE_LENGTH + 1))],
  [
    'tooManySoundings',
    () =>
      utf8(
        HEADER +
          Array.from(
            { length: limits.MAX_SOUNDINGS_PER_TABLE + 1 },
            (_, i) => `${1.7e9 + i},2,1,\n`,
          ).join(''),
      ),
  ],
  [
    'traceTooLong',
    () => {
      const length = limits.MAX_POINTS_PER_SOUNDING + 1
      return utf8(HEADER + Array.from({ length }, (_, i) => row(0, 2 + i / 1e4)).join(''))
    },
  ],
])('%s (%#)', async (key, make) => {
  expect(await refusalOf(() => readSoundings(make()))).toMatchObject({ key })
})

test('a long run of faults is listed in part and counted', async () => {
  const { refusals } = await readSoundings(utf8(TABLE + 'junk,1,2\n'.repeat(50)))
  expect(refusals).toHaveLength(21)
  expect(refusals[20]).toEqual({ key: 'formats.moreFaults', params: { count: 30 } })
})
