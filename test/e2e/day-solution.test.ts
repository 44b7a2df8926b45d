import { parse } from 'csv-parse/sync'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest'
import { PALETTES } from '../../src-shared/charts/palette'
import { writeTraceTable } from '../../src-shared/formats/write-trace-table'
import { resolvePath } from '../../src-shared/physics/resolve-path'
import { loadCase } from '../shared/cases'
import { loadDay } from '../shared/days'
import { launch, type App } from './harness'
import { locators } from './locators'
import { pixelsOf } from './plots'

// One operator's visit: each test goes on from the one before.

const HOUR = 3_600_000
const { dark } = PALETTES
const day = loadDay('equinox')
let app: App

const { at, field, choose, textOf } = locators(() => app)
const pixels = (chart: string, colour: string) =>
  expect.poll(() => pixelsOf(at(`chart-${chart}`), colour))
const openRow = () => expect.poll(() => app.page.locator('[aria-selected=true]').innerText())

async function importInto(settings: object, file: string) {
  const { id } = await app.call('createPath', { settings })
  await app.importFiles([resolve(file)], id)
  await app.page.evaluate((id) => localStorage.setItem('pathId', String(id)), id)
  await app.page.reload()
  await at('screen-soundings').click()
}

const importFault = (name: string) =>
  importInto(
    { ...loadCase(name.split('_')[0]).settings, name },
    `test/fixtures/equipment/${name}.csv`,
  )

function importSoundings(name: string, soundings) {
  const file = join(app.dataFolder, `${name}.csv`)
  writeFileSync(file, writeTraceTable(soundings))
  return importInto({ ...day.settings, name }, file)
}

async function savedRows(chart: string) {
  const before = readdirSync(app.dataFolder)
  const added = () =>
    readdirSync(app.dataFolder).find((name) => name.endsWith('.csv') && !before.includes(name))
  await app.saveIn(app.dataFolder)
  await at(`chart-${chart}`).locator('[data-test=save-plot]').click()
  await at(`chart-${chart}`).getByRole('menuitem', { name: 'CSV' }).click()
  await expect.poll(added).toBeDefined()
  return parse(readFileSync(join(app.dataFolder, added())), { bom: true, columns: true })
}

beforeAll(async () => {
  app = await launch()
  await app.resize(1366, 700)
})
afterEach(() => expect(app.errors).toEqual([]))
afterAll(() => app?.close())

it('shows the true ν of an uncalibrated day, with no setting touched', async () => {
  await importSoundings(
    'Equinox',
    day.soundings.filter((_, index) => index % 3 === 0),
  )
  await expect.poll(() => app.call('queuedCount'), { timeout: 300_000 }).toBe(0)
  await textOf('notice').toMatch(/● ν is resolved.*Day solution for 00:00–01:00/)
  await textOf('chart-collisions').toContain('ν(h): day solution, 00:00–01:00')
  await openRow().toContain('● resolved')
  await pixels('collisions', dark.profile).toBeGreaterThan(10)

  const resolved = (await savedRows('map')).filter(({ state }) => state === 'resolved')
  const errorsDex = resolved.map((row) => {
    const { heightsKm, values } = day.truths.get(Date.parse(`${row.time_utc}Z`)).collisions
    return Math.log10(row.nu_per_s / values[heightsKm.indexOf(+row.height_km)])
  })
  expect(new Set(resolved.map((row) => row.time_utc)).size).toBeGreaterThan(18)
  // No resolved height claims a larger error.
  expect(Math.hypot(...errorsDex) / Math.sqrt(errorsDex.length)).toBeLessThan(0.2)
}, 600_000)

it('has the sounding’s own estimate and the recurrence a click away, each by name', async () => {
  for (const [kind, title] of [
    ['sounding', 'this sounding alone'],
    ['recurrence', 'the paper’s recurrence'],
    ['average', 'day solution'],
  ]) {
    await choose('estimate', kind)
    await textOf('chart-collisions').toContain(title)
    await textOf('chart-map').toContain(kind === 'average' ? title : 'single soundings')
    const [row] = await savedRows('collisions')
    expect(row.series).toBe(kind)
    expect(+row.theory_per_s).toBeGreaterThan(10)
  }
})

it('maps the ratio to theory, and shows what the day learnt of the equipment', async () => {
  await at('screen-time').click()
  await choose('time-view', 'ratio')
  await textOf('chart-ratio-map').toContain('Ratio to theory: day solution, 60 min')
  const row = (await savedRows('ratio-map')).find(({ state }) => state === 'resolved')
  expect(row.nu_per_s / row.theory_per_s / row.ratio_to_theory).toBeCloseTo(1, 2)
  expect(Date.parse(`${row.time_utc}Z`) % HOUR).toBe(HOUR / 2)

  await at('screen-calibration').click()
  await textOf('findings').toMatch(/fading \d\.\d dB, focusing \d\.\d dB/)
  await pixels('learnt-response', dark.profile).toBeGreaterThan(100)
})

it('calls a sounding with a step of gain inconsistent, and shows the step', async () => {
  await importFault('paper-noisy_agc-20')
  await textOf('notice').toContain('≠ ν is inconsistent')
  await openRow().toContain('≠ inconsistent')
  await pixels('collisions', dark.inconsistent).toBeGreaterThan(10)
  await pixels('collisions', dark.profile).toBe(0)

  await at('details').click()
  await at('checks').locator('[data-check=gain-step]').waitFor()
  await pixels('delay-residuals', dark.ordinary).toBeGreaterThan(100)
  const residualsDb = (await savedRows('amplitude-residuals')).map((row) => +row.residual_db)
  const jumpsDb = residualsDb.slice(1).map((db, index) => Math.abs(db - residualsDb[index]))
  expect(Math.max(...jumpsDb)).toBeGreaterThan(15)
  await app.page.keyboard.press('Escape')
})

it('takes the clock offset from the second hop, and then finds the true heights', async () => {
  const late = day.soundings.slice(0, 6).map((sounding) => ({
    ...sounding,
    points: sounding.points.map((point) => ({ ...point, delayMs: point.delayMs + 0.3 })),
  }))
  await importSoundings('Late clock', late)
  await expect.poll(() => app.call('queuedCount')).toBe(0)
  await textOf('notice').toContain('≠ ν is inconsistent')
  await at('details').click()
  await textOf('clock-offset').toMatch(/clock offset of 0\.(29|30)\d ± 0\.0\d\d ms/)
  await at('accept-offset').click()
  await textOf('notice').toMatch(/ν is (not )?resolved/)

  const rows = await savedRows('ionogram')
  const [echo, model] = ['echo', 'model'].map((series) =>
    rows.filter((row) => row.series === series && row.hop === '1'),
  )
  const lowestKm = (rows) => Math.min(...rows.map((row) => +row.virtual_height_km))
  const earliestMs = Math.min(...day.soundings[0].points.map(({ delayMs }) => delayMs))
  const { distanceKm } = resolvePath(day.settings, undefined, day.dayUtcMs).path
  const trueKm = Math.sqrt((299.79 * earliestMs) ** 2 - distanceKm ** 2) / 2
  expect(Math.abs(lowestKm(echo) - trueKm)).toBeLessThan(2)
  expect(Math.abs(lowestKm(model) - trueKm)).toBeLessThan(5)

  await at('screen-paths').click()
  expect(+(await field('delayOffsetMs').inputValue())).toBeCloseTo(0.3, 1)
  await textOf('clock-offset').toContain('The setting agrees')
})
