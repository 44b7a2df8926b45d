import { readdirSync } from 'node:fs'
import { median } from 'd3-array'
import { describe, expect, it } from 'vitest'
import { readSoundings } from '../../src-shared/formats/read-soundings'
import { invertSounding } from '../../src-shared/inversion/invert'
import { readRealFile, realPath } from './data'

describe.each([
  ['Jicamarca', ['sao/JI91J_20240511(132).SAO']],
  ['Tromsø', readdirSync(realPath('sao/tromso')).map((name) => `sao/tromso/${name}`)],
])('the %s day beside ARTIST', (_, files) => {
  it('gives the same peaks, and no ν from uncalibrated amplitudes', async () => {
    const read = await Promise.all(files.map((file) => readSoundings(readRealFile(file))))
    const scaled = read
      .flatMap(({ soundings }) => soundings)
      .filter((one) => one.foreignScaling?.hmF2Km)
    const results = scaled.map((sounding) => ({
      artist: sounding.foreignScaling,
      ...invertSounding(sounding, {}),
    }))
    const withPeak = results.filter(({ hmF2Km }) => hmF2Km)
    expect(withPeak.length / scaled.length).toBeGreaterThanOrEqual(0.85)
    expect(median(withPeak, ({ artist, hmF2Km }) => Math.abs(hmF2Km - artist.hmF2Km))).toBeLessThan(
      20,
    )
    expect(
      median(withPeak, ({ artist, foF2MHz }) => Math.abs(foF2MHz - artist.foF2MHz)),
    ).toBeLessThan(0.15)
    for (const { collisions, limits } of withPeak) {
      expect(collisions.some(({ resolved }) => resolved)).toBe(false)
      expect(limits[0].key).toMatch(/responseUnknown|noAmplitudes/)
    }
  })
})
