import { range } from 'd3-array'
import { describe, expect, it } from 'vitest'
import { z } from 'zod'
import { withEvenTicks } from '../../../src-shared/charts/axes'
import { errorChart } from '../../../src-shared/charts/model-accuracy'
import { FIGURES } from '../../../src-shared/charts/model-figures'
import { seededRandom } from '../../../src-shared/numerics/random'
import { runExperiment } from '../../../src-shared/simulation/experiment'
import { studyAccuracy } from '../../../src-shared/simulation/experiment-accuracy'
import { experimentSchema, PAPER_INPUTS } from '../../../src-shared/simulation/experiment-inputs'
import { loadCase } from '../cases'
import { style, svgOf, valuesOf } from './drawing'

const CHOICES = { mode: 'O', method: 'recurrence' }
const paper = runExperiment(PAPER_INPUTS)
const figure = (name, experiment = paper, choices = CHOICES) =>
  FIGURES[name](style, experiment, choices)
const { rays } = loadCase('paper')
const wavelengthKm = (row) => 0.299792458 / row.frequency_mhz

it.each([
  ['5', (row) => [row.delay_ms, (2e-3 * Math.PI * row.phase_path_km) / wavelengthKm(row)]],
  ['6', (row) => [row.delay_ms / 2, row.apex_km]],
  ['7', (row) => [row.frequency_mhz, row.apex_km]],
  ['8', (row) => [row.frequency_mhz, row.delay_ms / 2]],
  ['10a', (row) => [row.frequency_mhz, 1000 / Math.sqrt(10 ** (row.divergence_loss_db / 10))]],
  ['10b', (row) => [row.frequency_mhz, row.divergence_loss_db]],
  ['12', (row) => [row.frequency_mhz, row.absorption_np]],
  ['13', (row) => [row.frequency_mhz, row.amplitude_dbuvm]],
])('draws figure %s at the reference solvers’ values', (name, expected) => {
  expect(valuesOf(figure(name), 'Without a field')).toEqual(
    rays.map((row) => expected(row).map((value) => expect.closeTo(value, 2))),
  )
})

it('starts each ray with the k_z of its elevation, and ends it with the opposite', () => {
  const { rows } = figure('4a').table()
  for (const row of [rays[0], rays[44]]) {
    const own = rows.filter(([MHz]) => Math.abs(MHz - row.frequency_mhz) < 1e-5)
    const kz = ((2 * Math.PI) / wavelengthKm(row)) * Math.sin((row.elevation_deg * Math.PI) / 180)
    expect(own[0][4]).toBeCloseTo(kz, 2)
    expect(own.at(-1)[4]).toBeCloseTo(-kz, 2)
  }
})

it('starts the spreading loss as in free space, at 20 lg r', () => {
  const [[, , , timeMs, lossDb]] = figure('9b').table().rows
  expect(lossDb).toBeCloseTo(20 * Math.log10(timeMs * 299.792458), 3)
})

it('lists each ray’s caustic for saving, without a loss', () => {
  const caustics = figure('9b')
    .table()
    .rows.filter((row) => row.at(-1))
  expect(caustics.map(([, , , , lossDb]) => lossDb)).toEqual(Array(45).fill(null))
})

it('marks the fits as extrapolated from the last ray to 450 km', () => {
  const heightsKm = (name) => valuesOf(figure('16'), name).map(([, heightKm]) => heightKm)
  expect(heightsKm('4-term fit').at(-1)).toBe(Math.floor(rays[44].apex_km))
  expect(heightsKm('4-term fit, extrapolated').at(-1)).toBe(450)
})

it('ends a narrow axis exactly on its ticks', () => {
  expect(withEvenTicks({ min: 0.71, max: 0.81 })).toEqual({ min: 0.7, max: 0.82, splitNumber: 6 })
})

describe('an empty figure says why', () => {
  it.each([
    ['1', { upperPerCm3: null, lowerPerCm3: null }, 'model.empty.noLayer'],
    ['7', { firstMHz: 12, lastMHz: 20 }, 'model.empty.noRay'],
    ['14', { noiseDbuvm: 90 }, 'model.empty.drowned'],
    ['14', { frequencyCount: 3 }, 'model.empty.fewEchoes'],
    ['margin', {}, 'model.empty.noFloor'],
  ])('%s with %j', (name, inputs, key) => {
    expect(figure(name, runExperiment({ ...PAPER_INPUTS, ...inputs })).emptyReason.key).toBe(key)
  })

  it('for X rays below the gyrofrequency', () => {
    const experiment = runExperiment({ ...PAPER_INPUTS, strengthNt: 50_000, lastMHz: 1.3 })
    const { emptyReason } = figure('1', experiment, { ...CHOICES, mode: 'X' })
    expect(emptyReason.key).toBe('model.empty.noRayOfMode')
  })
})

/** Each input is the paper's, at a limit, switched off, or anywhere between its limits. */
function randomInputs(seed) {
  const random = seededRandom(seed)
  const pick = (items) => items[Math.floor(random.uniform(0, items.length))]
  const inputs = Object.fromEntries(
    Object.entries(experimentSchema.shape).map(([name, schema]) => {
      if (schema instanceof z.ZodEnum) return [name, pick(schema.options)]
      const { minValue: least, maxValue: most } = schema.unwrap?.() ?? schema
      const between =
        least > 0 ? least * (most / least) ** random.uniform() : random.uniform(least, most)
      const off = schema.unwrap ? [null] : []
      const usual = PAPER_INPUTS[name]
      return [name, pick([usual, usual, between, between, pick([least, most]), ...off])]
    }),
  )
  const [firstMHz, lastMHz] = [inputs.firstMHz, inputs.lastMHz].sort((a, b) => a - b)
  return experimentSchema.parse({
    ...inputs,
    firstMHz: firstMHz - (firstMHz === 30 ? 1 : 0),
    lastMHz: lastMHz + (firstMHz === lastMHz && lastMHz < 30 ? 1 : 0),
    frequencyCount: Math.round(random.uniform(2, 20)),
  })
}

function unfitNumbers(value, place = '') {
  if (typeof value === 'number') return Number.isFinite(value) ? [] : [`${place} = ${value}`]
  if (typeof value !== 'object' || value === null) return []
  return Object.entries(value).flatMap(([key, inner]) => unfitNumbers(inner, `${place}.${key}`))
}

/** The variable asks for a longer search. */
const TRIALS = Number(process.env.COLLISONDE_MODEL_TRIALS ?? 24)

it.each(range(TRIALS))('gives only finite numbers and drawable figures for seed %i', (seed) => {
  const inputs = randomInputs(seed)
  const experiment = runExperiment(inputs)
  const choices = seed % 2 ? CHOICES : { mode: 'X', method: 'regularised' }
  const charts = Object.keys(FIGURES).map((name) => figure(name, experiment, choices))
  const study = seed % 4 === 0 ? studyAccuracy(inputs) : null
  if (study) charts.push(errorChart(style, study))
  expect(unfitNumbers({ experiment, study, charts }).slice(0, 3)).toEqual([])
  const drawn = charts[seed % charts.length]
  expect(drawn.option ? svgOf(drawn) : style.t(drawn.emptyReason.key)).not.toMatch(/NaN|undefined/)
})
