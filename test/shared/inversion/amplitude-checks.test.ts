// Faults of equipment that would otherwise pass for absorption.
import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { readSoundings } from '../../../src-shared/formats/read-soundings'
import { invertSounding } from '../../../src-shared/inversion/invert'
import { recurrenceOf } from '../../../src-shared/inversion/recurrence'
import { loadCase } from '../cases'

const faulty = (file) => readFileSync(`test/fixtures/equipment/${file}`)

function expectInconsistent(result, code) {
  expect(result.checks.map((check) => check.code)).toContain(code)
  expect(result.collisions.length).toBeGreaterThan(10)
  expect(result.collisions.filter((p) => p.resolved || p.state !== 'inconsistent')).toEqual([])
  expect(result.fits).toEqual({ two: null, four: null })
  expect(result.lowerLossDb?.resolved ?? false).toBe(false)
}

function invertChanged(name, amplitudeOf) {
  const { sounding, settings } = loadCase(name)
  const points = sounding.points.map((point) => ({ ...point, amplitudeDb: amplitudeOf(point) }))
  return invertSounding({ ...sounding, points }, settings)
}

describe('a faulty sounding is inconsistent', () => {
  it.each([
    ['night-noisy_dbm.csv', 'level-offset'],
    ['paper-noisy_agc-20.csv', 'gain-step'],
    ['uncalibrated_clip25.csv', 'clipping'],
  ])('%s fails %s, by either method', async (file, code) => {
    const [sounding] = (await readSoundings(faulty(file))).soundings
    const result = invertSounding(sounding, loadCase(file.split('_')[0]).settings)
    expectInconsistent(result, code)
    expectInconsistent(recurrenceOf(result), code)
  })

  it('a power that is stated ten times too high', () => {
    const settings = JSON.parse(faulty('night-noisy_powerx10.json').toString())
    expectInconsistent(
      invertSounding(loadCase('night-noisy').sounding, settings),
      'far-from-theory',
    )
  })

  it('a response table that is 20 dB too low', () => {
    const { sounding, settings } = loadCase('paper-noisy')
    const curve = {
      elevationDeg: null,
      frequenciesMHz: [0.5, 12],
      responseDb: [-20, -20],
      sigmaDb: [0.5, 0.5],
    }
    const calibration = { kind: 'table', curves: [curve] }
    expectInconsistent(
      invertSounding(sounding, settings, { calibration }),
      'stronger-than-free-space',
    )
  })

  it.each([
    ['day-field', 4, 10],
    ['day-field', 6, -8],
    ['night-noisy', 2.5, 6],
    ['uncalibrated', 4, -20],
  ])('%s with a step at %f MHz of %d dB', (name, stepMHz, db) => {
    const result = invertChanged(name, (p) => p.amplitudeDb + (p.frequencyMHz >= stepMHz ? db : 0))
    expectInconsistent(result, 'gain-step')
  })

  it.each(['day-field', 'uncalibrated'])('%s with X echoes 15 dB too strong', (name) => {
    const result = invertChanged(name, (p) => p.amplitudeDb + (p.mode === 'X' ? 15 : 0))
    expect(result.checks.length).toBeGreaterThan(0)
    expect(result.collisions.some(({ resolved }) => resolved)).toBe(false)
  })

  it.each(['paper-noisy', 'day-field'])('%s with its top tenth clipped', (name) => {
    const levelsDb = loadCase(name)
      .sounding.points.map((p) => p.amplitudeDb)
      .sort((a, b) => b - a)
    const topDb = levelsDb[Math.floor(levelsDb.length / 10)]
    expectInconsistent(
      invertChanged(name, (p) => Math.min(p.amplitudeDb, topDb)),
      'clipping',
    )
  })
})

it('levels in steps of 3 dB are not taken for clipping', () => {
  const result = invertChanged('paper-noisy', (p) => 3 * Math.round(p.amplitudeDb / 3))
  expect(result.checks).toEqual([])
})
