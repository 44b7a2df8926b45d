import { parse } from 'csv-parse/sync'
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest'
import { ROOT } from '../../scripts/lib/project.mjs'
import { PALETTES } from '../../src-shared/charts/palette'
import { launch, type App } from './harness'
import { locators } from './locators'
import { pictureIsShown } from './plots'

// The files stay, to be looked at.
const FOLDER = join(ROOT, '.cache/screenshots/saved-plots')
const IONOGRAMS = fileURLToPath(new URL('../fixtures/chirpsounder2', import.meta.url))
const AWKWARD_NAME = '=1+1 <i>Торы</i>'

let app: App

const { at } = locators(() => app)
const opener = (panel) => panel.locator('[data-test=save-plot]')

/** The next save dialog gives this file; null cancels it. */
const answerDialog = (filePath: string | null) =>
  app.electron.evaluate(({ dialog }, filePath) => {
    dialog.showSaveDialog = async (_, options) => {
      globalThis.suggested = options.defaultPath
      return { canceled: filePath === null, filePath: filePath ?? '' }
    }
  }, filePath)

async function save(panel, name: string) {
  const file = join(FOLDER, name)
  await answerDialog(file)
  await opener(panel).click()
  await panel.getByRole('menuitem', { name: name.slice(-3).toUpperCase() }).click()
  await expect.poll(() => existsSync(file)).toBe(true)
  await expect.poll(() => opener(panel).getAttribute('aria-busy')).toBe('false')
  return readFileSync(file)
}

const rowsOf = (bytes: Buffer, delimiter = ',') =>
  parse(bytes, { bom: true, columns: true, delimiter })

/** The texts of an SVG file, as a strict XML parser reads them. */
const textsOf = (svg: Buffer) =>
  app.page.evaluate((svg) => {
    const parsed = new DOMParser().parseFromString(svg, 'image/svg+xml')
    if (parsed.querySelector('parsererror')) throw new Error(parsed.documentElement.textContent)
    return [...parsed.querySelectorAll('text')].map((text) => text.textContent).join('\n')
  }, svg.toString())

/** The share of a PNG's pixels that are not grey. */
const colouredShare = (png: Buffer) =>
  app.electron.evaluate(({ nativeImage }, base64) => {
    const pixels = nativeImage.createFromDataURL(`data:image/png;base64,${base64}`).toBitmap()
    let count = 0
    for (let at = 0; at < pixels.length; at += 4)
      if (Math.abs(pixels[at] - pixels[at + 1]) > 30) count++
    return (4 * count) / pixels.length
  }, png.toString('base64'))

beforeAll(async () => {
  rmSync(FOLDER, { recursive: true, force: true })
  mkdirSync(FOLDER, { recursive: true })
  app = await launch()
  await app.resize(1366, 768)
  await at('demo').click()
  await at('demo').waitFor({ state: 'detached' })
  await at('screen-soundings').click()
  await at('sounding-row').first().waitFor()
  await app.page.keyboard.press('Home')
  for (let step = 0; step < 44; step++) await app.page.keyboard.press('ArrowRight')
  await app.page.getByRole('heading', { name: '11:00:00' }).waitFor()
  await at('chart-collisions').getByText('day solution').waitFor({ timeout: 300_000 })
}, 600_000)
afterEach(() => expect(app.errors).toEqual([]))
afterAll(() => app.close())

it('saves ν(h) in print colours, with its title, path, time and the simulated label', async () => {
  const svg = await save(at('chart-collisions'), 'collisions.svg')
  expect(await textsOf(svg)).toMatch(
    /^ν\(h\): day solution, 11:00–12:00\nDemo.* · 2024-07-28 11:00:00 UTC · day solution[^]*\nSIMULATED DATA/,
  )
  expect(svg.toString()).toContain(PALETTES.light.profile)
  expect(svg.toString()).not.toContain(PALETTES.dark.profile)
  expect(await app.electron.evaluate(() => globalThis.suggested)).toMatch(
    /2024-07-28-110000-simulated-Demo.*\.svg$/,
  )

  const png = await save(at('chart-collisions'), 'collisions.png')
  expect(png.readUInt32BE(16)).toBeGreaterThanOrEqual(2160)
  expect(await colouredShare(png)).toBeGreaterThan(0.003)
})

it('saves the numbers by keyboard, and they are the stored ones', async () => {
  const file = join(FOLDER, 'by-keyboard')
  await answerDialog(file)
  await opener(at('chart-collisions')).focus()
  for (const key of ['Enter', 'ArrowDown', 'ArrowDown']) await app.page.keyboard.press(key)
  await app.screenshot('save-menu')
  await app.page.keyboard.press('Enter')
  await expect.poll(() => existsSync(`${file}.csv`)).toBe(true)

  const hour = { pathId: 1, timeUtcMs: Date.UTC(2024, 6, 28, 11), minutes: 60 }
  const { collisions } = (await app.call('getAverage', hour)).outcome
  expect(collisions.some(({ resolved }) => resolved)).toBe(true)
  const rows = rowsOf(readFileSync(`${file}.csv`))
  expect(rows[0]).toMatchObject({ simulated: 'yes', time_utc: '2024-07-28 11:00:00' })
  expect(rows.map(({ nu_per_s }) => (nu_per_s === '' ? null : +nu_per_s))).toEqual(
    collisions.map(({ resolved, perS }) => (resolved ? expect.closeTo(perS, 0) : null)),
  )
})

it('writes nothing when cancelled, and says why a file cannot be written', async () => {
  const before = readdirSync(FOLDER)
  for (const file of [null, join(FOLDER, 'missing/plot.png')]) {
    await answerDialog(file)
    await opener(at('chart-density')).click()
    await at('chart-density').getByRole('menuitem', { name: 'PNG' }).click()
    await expect.poll(() => opener(at('chart-density')).getAttribute('aria-busy')).toBe('false')
  }
  await app.page.getByText('The plot could not be saved').waitFor()
  expect(readdirSync(FOLDER)).toEqual(before)
  await app.page.reload()
})

it('keeps the zoom in the picture and its caption', async () => {
  await at('screen-soundings').click()
  const map = app.page.locator('.chart-panel', { hasText: 'ν over time' })
  expect(await textsOf(await save(map, 'day.svg'))).toContain('2024-07-28 00:00 – 2024-07-29 00:00')
  await map.locator('canvas').hover()
  await app.page.mouse.wheel(0, -1200)
  await map.getByRole('button', { name: 'Reset zoom' }).waitFor()
  const zoomed = await textsOf(await save(map, 'zoomed.svg'))
  expect(zoomed).toMatch(/2024-07-28 0\d:\d\d – 2024-07-28 \d\d:\d\d UTC/)
  expect(zoomed.split('\n')).not.toContain('00:00')
})

it.each([
  ['soundings', 'levels'],
  ['overview', null],
  ['time', 'time-view'],
  ['model', 'model-groups'],
])('saves the plots of each view of the %s screen', async (screen, chooser) => {
  // A plot that fills in later would shift the others while one of them is being saved.
  await expect.poll(() => app.call('queuedCount')).toBe(0)
  await at(`screen-${screen}`).click()
  const panels = app.page.locator('.chart-panel:has([data-test=save-plot]:enabled)')
  await panels.first().waitFor()
  const views = chooser ? await at(chooser).locator('[data-choice]').all() : [null]
  let saved = 0
  for (const view of views) {
    await view?.click()
    if (await at('spread').isVisible()) await at('spread').click()
    await panels.first().waitFor()
    await expect.poll(() => app.page.getByText('Loading…').count()).toBe(0)
    for (const panel of await panels.all()) {
      const name = `${screen}-${saved++}`
      expect(await textsOf(await save(panel, `${name}.svg`))).toContain('SIMULATED DATA')
      expect(rowsOf(await save(panel, `${name}.csv`))[0], name).toMatchObject({ simulated: 'yes' })
    }
  }
  expect(saved).toBeGreaterThan(1)
})

it('keeps a raw ionogram in SVG, and an awkward name as text, in Russian', async () => {
  const settings = { name: AWKWARD_NAME, distanceKm: 100 }
  const { id: pathId } = await app.call('createPath', { settings })
  await app.chooseInNextDialog([IONOGRAMS])
  await app.call('importWithDialog', { pick: 'folder', pathId })
  await app.call('setLanguage', { language: 'ru' })
  await app.page.evaluate((id) => localStorage.setItem('pathId', String(id)), pathId)
  await app.page.reload()
  await at('screen-soundings').click()
  await expect.poll(() => opener(at('chart-density')).isEnabled()).toBe(true)

  await pictureIsShown(at('chart-ionogram'))
  const svg = await save(at('chart-ionogram'), 'raw.svg')
  expect(await textsOf(svg)).toContain(`Ионограмма\n${AWKWARD_NAME} · 2024-07-28`)
  expect(svg.toString()).toMatch(/<image [^>]*href="data:image\/png;base64,.{2000}/)
  expect(await colouredShare(await save(at('chart-ionogram'), 'raw.png'))).toBeGreaterThan(0.02)
  const rows = rowsOf(await save(at('chart-ionogram'), 'raw.csv'), ';')
  expect(rows[0]).toMatchObject({
    path: `'${AWKWARD_NAME}`,
    delay_ms: expect.stringMatching(/^\d,\d+$/),
  })
  expect(rows.filter(({ series }) => series.startsWith('cell')).length).toBeGreaterThan(1000)
})
