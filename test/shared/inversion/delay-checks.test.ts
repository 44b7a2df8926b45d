import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { mean, median } from 'd3-array'
import { describe, expect, it } from 'vitest'
import { readSoundings } from '../../../src-shared/formats/read-soundings'
import { invertSounding } from '../../../src-shared/inversion/invert'
import { seededRandom } from '../../../src-shared/numerics/random'
import { loadCase } from '../cases'
import { loadDay } from '../days'
import { altered, codesOf, everyNth, late, raysOf } from './delays'

const equinox = loadDay('equinox')
const summer = loadDay('summer')
const NOON = 108
const keysOf = (sounding, settings) =>
  raysOf(sounding, settings).checks.map(({ message }) => message.key)
const swapped = (sounding) => altered(sounding, ({ mode }) => ({ mode: mode === 'X' ? 'O' : 'X' }))
const stepped = (sounding, aboveMHz, stepMs) =>
  altered(sounding, ({ frequencyMHz, delayMs }) => ({
    delayMs: delayMs + (frequencyMHz > aboveMHz ? stepMs : 0),
  }))

it.each(['paper', 'paper-noisy', 'paper-field', 'night-noisy', 'day-field', 'uncalibrated'])(
  'the unchanged case %s fails no check',
  (name) => {
    const { sounding, settings } = loadCase(name)
    expect(codesOf(sounding, settings)).toEqual([])
  },
)

describe('faulty equipment', () => {
  const fixture = (file) => readFileSync(join('test/fixtures/equipment', file))

  it.each([
    ['night-noisy_hop2only.csv', 'impossible-heights', 'delays.layerTooHigh'],
    ['night-noisy_half.csv', 'impossible-heights', 'delays.layerTooLow'],
    ['day-field_delay+0.1.csv', 'impossible-heights', 'delays.eLayerTooHigh'],
    ['day-field_delay+0.3.csv', 'impossible-heights', 'delays.eLayerTooHigh'],
    ['day-field_swapOX.csv', 'swapped-modes', 'delays.swappedModes'],
  ])('%s fails %s, and resolves nothing', async (file, code, key) => {
    const [sounding] = (await readSoundings(fixture(file))).soundings
    const { checks, collisions } = invertSounding(sounding, loadCase(file.split('_')[0]).settings)
    expect(checks).toContainEqual({ code, message: expect.objectContaining({ key }) })
    expect(new Set(collisions.map(({ state }) => state))).toEqual(new Set(['inconsistent']))
  })

  it('a path set twice too long puts the first echo below the E layer', () => {
    const settings = JSON.parse(fixture('paper-noisy_dist200.json').toString())
    expect(keysOf(loadCase('paper-noisy').sounding, settings)).toEqual(['delays.echoTooLow'])
  })
})

describe.each([
  ['equinox', equinox],
  ['summer', summer],
])('soundings of the %s day', (_, { soundings, settings }) => {
  const sample = everyNth(soundings, 72)
  it.each([
    ['swapped modes', 'swapped-modes', swapped],
    [
      'a step of 0.3 ms',
      'delay-step',
      (one) =>
        stepped(
          one,
          median(one.points, (p) => p.frequencyMHz),
          0.3,
        ),
    ],
    [
      'one-way delays',
      'impossible-heights',
      (one) => altered(one, (p) => ({ delayMs: p.delayMs / 2 })),
    ],
    [
      'the second hop as the first',
      'impossible-heights',
      (one) => altered(one, (p) => p.hop === 2 && { hop: 1 }),
    ],
  ])('show %s', (_, code, spoil) => {
    for (const sounding of sample) expect(codesOf(spoil(sounding), settings)).toContain(code)
  })
})

it('a step of 0.1 ms is found in most soundings, though not at a cusp', () => {
  const found = everyNth(summer.soundings, 24).map((one) => {
    const middleMHz = median(one.points, ({ frequencyMHz }) => frequencyMHz)
    return +codesOf(stepped(one, middleMHz, 0.1), summer.settings).includes('delay-step')
  })
  expect(mean(found)).toBeGreaterThan(0.8)
})

describe('a misfit', () => {
  it('names the trace that the others do not explain', () => {
    const { sounding, settings } = loadCase('uncalibrated')
    const shifted = altered(sounding, ({ mode, delayMs }) => ({
      delayMs: delayMs + (mode === 'X' ? 0.25 : 0),
    }))
    expect(raysOf(shifted, settings).checks).toEqual([
      {
        code: 'delay-misfit',
        message: { key: 'delays.traceMisfit', params: { mode: 'X', hop: 1 } },
      },
    ])
  })

  it('is found where X echoes are not named', () => {
    const { sounding, settings } = loadCase('uncalibrated')
    const unnamed = altered(sounding, () => ({ mode: null }))
    expect(keysOf(unnamed, settings)).toEqual(['delays.twoTraces'])
  })

  it.each([
    [0.1, false],
    [0.42, true],
  ])('with a share of %f stray echoes is %s', (share, isFound) => {
    const { sounding, settings } = loadCase('paper-noisy')
    const random = seededRandom(1)
    const littered = altered(sounding, ({ delayMs }) => ({
      delayMs: delayMs + (random.uniform() < share ? random.uniform(0.1, 0.6) : 0),
    }))
    expect(keysOf(littered, settings).includes('delays.manyStrays')).toBe(isFound)
  })

  it('beside a given profile still tells swapped modes', () => {
    const { sounding, settings, density } = loadCase('uncalibrated')
    expect(codesOf(sounding, settings, density)).toEqual([])
    expect(codesOf(swapped(sounding), settings, density)).toEqual(['swapped-modes'])
  })
})

it.each([0.3, -0.15])('a step of %f ms in a lone trace is placed and measured', (stepMs) => {
  const { sounding, settings } = loadCase('night-noisy')
  const [{ code, message }] = raysOf(stepped(sounding, 2.5, stepMs), settings).checks
  expect(code).toBe('delay-step')
  expect(Math.abs(message.params.ms - stepMs)).toBeLessThan(0.02)
  expect(Math.abs(message.params.mhz - 2.5)).toBeLessThan(0.03)
})

it('a very high layer is possible near the magnetic equator alone', () => {
  const { sounding, settings } = loadCase('night-noisy')
  const at = (dipDeg) => ({ ...settings, field: { strengthNt: 25_000, dipDeg, declinationDeg: 0 } })
  expect(codesOf(late(sounding, 1.6), at(2))).toEqual([])
  expect(codesOf(late(sounding, 1.6), at(60))).toEqual(['impossible-heights'])
})

describe('a trace that gives no profile is refused with its cause:', () => {
  it('a clock that is 40 ms late', () => {
    const { reason } = invertSounding(late(summer.soundings[NOON], 40), summer.settings)
    expect(reason.key).toBe('delays.clockOffset')
    expect(Math.abs(reason.params.ms - 40)).toBeLessThan(3 * reason.params.sigmaMs)
  })

  it('one-way delays', () => {
    const { sounding, settings } = loadCase('paper-noisy')
    const halved = altered(sounding, (p) => p.delayMs < 2.2 && { delayMs: p.delayMs / 2 })
    const midnight = { ...settings, receiver: { latitudeDeg: 50, longitudeDeg: 180 } }
    expect(invertSounding(halved, midnight).reason.key).toBe('delays.oneWay')
  })
})
