import { describe, expect, test } from 'vitest'
import { decodeText, splitLines } from '../../src-shared/formats/decode'
import { readSoundings } from '../../src-shared/formats/read-soundings'
import { parseSaoRecords } from '../../src-shared/formats/sao/records'
import { EXPECTED, readRealFile } from './data'

// Height, amplitude and frequency groups, written out here so that the reader's table is tested.
const TRACES = {
  F2o: ['F2', 7, 9, 11],
  F1o: ['F1', 12, 14, 16],
  Eo: ['E', 17, 19, 21],
  Es: ['Es', 43, 44, 46],
  Ea: ['Ea', 47, 48, 50],
}

const names = Object.keys(EXPECTED)
const saoNames = names.filter((name) => name.startsWith('sao/'))
const sum = (values) => values.reduce((a, b) => a + b, 0)
const ends = (...lists) => [0, -1].map((end) => lists.map((list) => list?.at(end) ?? null))

function summarise({ groups, timeUtcMs, versionIndex }) {
  const scaled = (position) => {
    const value = groups.get(4)[position - 1] ?? 9999
    return value === 9999 || value === 999.9 ? null : value
  }
  const byTrace = (describeTrace) =>
    Object.fromEntries(
      Object.entries(TRACES)
        .map(([name, [, ...numbers]]) => [
          name,
          describeTrace(...numbers.map((n) => groups.get(n))),
        ])
        .filter(([, value]) => value !== undefined),
    )
  const [gyroMHz, dipDeg, lat, lonEast] = groups.get(1)
  return {
    time: new Date(timeUtcMs).toISOString().replace('.000', ''),
    ...{ foF2: scaled(1), foE: scaled(9), fmin: scaled(5), hmF2: scaled(32) },
    ...{ gyroMHz, dipDeg, lat, lonEast, versionIndex },
    points: byTrace((heights) => heights?.length),
    amplitudeSum: byTrace((_, amplitudes) => amplitudes && sum(amplitudes)),
    firstAndLastPoint_MHz_km_dB: byTrace((km, dB, MHz) => km && ends(MHz, km, dB)),
    profilePoints: groups.get(51)?.length ?? 0,
    profileFirstAndLast_km_MHz: ends(groups.get(51), groups.get(52)),
  }
}

test('the folder holds the SAO files', () => {
  expect(saoNames.length).toBeGreaterThanOrEqual(103)
})

describe.each(saoNames.filter((name) => EXPECTED[name].expected.records))('%s', (name) => {
  const { recordCount, records: expected } = EXPECTED[name].expected
  const bytes = readRealFile(name)
  const parse = () => [...parseSaoRecords(splitLines(decodeText(bytes)))]

  test('every stored value is as expected', () => {
    const found = parse().map(summarise)
    expect(found).toHaveLength(recordCount)
    found.forEach((summary, i) => {
      const stated = Object.keys(expected[i]).map((key) => [key, summary[key]])
      expect(Object.fromEntries(stated)).toEqual(expected[i])
    })
  })

  test('the soundings hold those values, less the markers', async () => {
    const { format, soundings, refusals, warnings } = await readSoundings(bytes)
    expect([format, soundings.length, refusals, warnings]).toEqual(['sao', recordCount, [], []])
    parse().forEach(({ groups }, i) => {
      const { timeUtcMs, foreignScaling, points, site } = soundings[i]
      const { time, foF2, foE, hmF2 } = expected[i]
      expect(timeUtcMs).toBe(Date.parse(time))
      expect(foreignScaling).toEqual({ foF2MHz: foF2, foEMHz: foE || null, hmF2Km: hmF2 })
      expect(site).toMatchObject({ name: soundings[0].site.name, distanceKm: 0 })
      expect(site.field.strengthNt * 2.8e-5).toBeCloseTo(groups.get(1)[0], 2)
      for (const [layer, heights, amplitudes, frequencies] of Object.values(TRACES)) {
        const echoes = (groups.get(heights) ?? []).flatMap((km, j) => {
          const dB = groups.get(amplitudes)?.[j] ?? 0
          if (km === 0 || km === 9999) return []
          const delayMs = expect.closeTo(km / 149.896229, 9)
          return [[groups.get(frequencies)[j], delayMs, dB === 0 || dB === 200 ? null : dB]]
        })
        const read = points.filter((point) => point.layer === layer && point.mode === 'O')
        expect(read.map((p) => [p.frequencyMHz, p.delayMs, p.amplitudeDb])).toEqual(echoes)
      }
    })
  })
})

test.each(saoNames.filter((name) => !EXPECTED[name].expected.records))(
  '%s is refused as damaged',
  async (name) => {
    expect(EXPECTED[name].expected.mustBeRefused).toBeTruthy()
    await expect(readSoundings(readRealFile(name))).rejects.toMatchObject({
      reason: { key: expect.stringMatching(/^formats\.sao/), params: { record: 1 } },
    })
  },
)

test('an HDF5 summary that is no ionogram is refused', async () => {
  await expect(
    readSoundings(readRealFile('chirpsounder2-summary/overview.h5')),
  ).rejects.toMatchObject({
    reason: { key: 'ionogram.notChirpsounder' },
  })
})
