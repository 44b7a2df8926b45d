import { readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest'
import { pdfText } from '../main/reports/pdf-text'
import { launch, temporaryFolder, type App } from './harness'
import { locators } from './locators'

// A new user exports a day's report: each test goes on from the one before.

const folder = temporaryFolder()
let app: App

const { at } = locators(() => app)
const textOf = (name: string) => expect.poll(() => at(name).allInnerTexts().then(String))

/** Accepts the name that the dialog suggests, in our folder. */
async function save(expectedName: string) {
  await app.saveIn(folder)
  await at('save-report').click()
  await textOf('report-status').toContain(expectedName)
  return join(folder, expectedName)
}

beforeAll(async () => {
  app = await launch({ env: { TZ: 'Asia/Irkutsk' } })
  await app.resize(1366, 700)
})
afterEach(() => expect(app.errors).toEqual([]))
afterAll(async () => {
  await app.close()
  rmSync(folder, { recursive: true, force: true })
})

it('shows the report of the demo day, and saves it as a PDF', async () => {
  await at('demo').click()
  await at('chart-ionogram').waitFor()
  await at('screen-reports').click()
  await textOf('report-sheet').toContain('96, of which inverted')
  await app.screenshot('reports')

  const text = pdfText(await save('2024-07-28_Demo-simulated.pdf'))
  for (const words of [
    'Daily report for 2024-07-28',
    'Nothing in this report was measured',
    '100 %, at a usual step of 15 min; gaps: 0',
    '23:00–24:00, n = 4',
    'ν at standard heights',
    'Fit coefficients',
    'foF2, MHz',
    'Method and software',
  ])
    expect(text).toContain(words)
}, 400_000)

it('says so of a day without data, and refuses a date that is none', async () => {
  await app.page.locator('[name=reportFrom]').fill('2024-02-30')
  await expect.poll(() => at('save-report').isDisabled()).toBe(true)
  await app.page.locator('[name=reportFrom]').fill('2024-07-29')
  await at('report-language').locator('[data-choice=ru]').click()
  await textOf('report-sheet').toContain('нет зондирований')
  expect(pdfText(await save('2024-07-29_Demo-simulated.pdf'))).toContain('нет зондирований')
})

it('catches up once automatic reports are turned on', async () => {
  await at('automatic-csv').click()
  await expect.poll(() => app.call('automaticReports')).toMatchObject({ formats: ['pdf', 'csv'] })
  await app.chooseInNextDialog([folder])
  await at('automatic').click()
  await textOf('automatic-status').toContain('Written last: 2024-07-28_Demo-simulated.csv')
  const table = readFileSync(join(folder, '2024-07-28_Demo-simulated.csv'), 'utf8')
  expect(table.match(/,yes,sounding,/g)).toHaveLength(96)
  expect(readdirSync(folder).filter((name) => name.endsWith('.tmp'))).toEqual([])
  await at('language').selectOption('ru')
  await at('theme').click()
  await textOf('automatic-status').toContain('Последний')
  await app.screenshot('reports-ru')
}, 400_000)
