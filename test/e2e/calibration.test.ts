import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest'
import { PALETTES } from '../../src-shared/charts/palette'
import { dayTimesUtcMs } from '../../src-shared/simulation/day'
import type { App } from './harness'
import { locators } from './locators'
import { pixelsOf, plotPlace } from './plots'
import { simulatedPath } from './simulated-path'

// One operator's visit: each test goes on from the one before.

const HOUR = 3_600_000
const DAY = Date.UTC(2024, 2, 20)
const { dark } = PALETTES
const { simulator, launchWith } = simulatedPath({ name: 'Uncalibrated', calibrated: false })
/** The small hours, and one hour at noon. */
const times = dayTimesUtcMs(DAY, 15).filter((time) =>
  [0, 1, 2, 11].includes(new Date(time).getUTCHours()),
)

let app: App
let pathId: number

const { at, field, choose, textOf } = locators(() => app)
const rows = () => expect.poll(() => at('calibration-row').allInnerTexts())
const pixels = (chart: string, colour: string) =>
  expect.poll(() => pixelsOf(at(`chart-${chart}`), colour))
const idle = () => expect.poll(() => app.call('queuedCount')).toBe(0)

async function addTable(name: string, text: string) {
  const file = join(app.dataFolder, name)
  writeFileSync(file, text)
  await app.page.locator('[name=kind][value=table]').check()
  await app.chooseInNextDialog([file])
  await at('add-calibration').click()
}

beforeAll(async () => {
  ;({ app, pathId } = await launchWith(times))
  await at('screen-soundings').click()
})
afterEach(() => expect(app.errors).toEqual([]))
afterAll(() => app?.close())

it('says that absorption needs a calibration, and leads there', async () => {
  await idle()
  await choose('levels', 'absorption')
  await textOf('chart-absorption').toMatch(/These amplitudes are uncalibrated/)
  await at('screen-time').click()
  await choose('time-view', 'absorption')
  await textOf('chart-absorption-map').toMatch(/These amplitudes are uncalibrated/)
  await at('calibrate').click()
  await textOf('calibration-rule').toMatch(/There is none.*uncalibrated/)
})

it('refuses a wrong date and a range without nights, in place', async () => {
  await field('nightsFrom').fill('2024-02-30')
  await at('add-calibration').click()
  await app.page.getByText('Enter a date as').waitFor()
  await field('nightsFrom').fill('2024-03-20 09:00')
  await at('add-calibration').click()
  await textOf('calibration-status').toMatch(/night soundings.*found: 0/)
  await rows().toEqual([])
})

it('learns from the night, and recomputes to the true absorption at noon', async () => {
  await field('nightsFrom').fill('20.03.2024')
  await at('add-calibration').click()
  await rows().toEqual([expect.stringMatching(/Learnt from nights[^]*Soundings: 12[^]*In force/)])
  await pixels('response', dark.profile).toBeGreaterThan(100)
  await idle()

  const noon = DAY + 11 * HOUR
  const [{ id }] = await app.call('listSoundings', { pathId, fromUtcMs: noon, toUtcMs: noon + 1 })
  const { result } = await app.call('getSounding', { soundingId: id })
  const { rays } = simulator.at(noon)
  const errorsDb = result.outcome.echoes
    .filter(({ absorptionDb }) => absorptionDb !== null)
    .flatMap((echo) =>
      rays
        .filter((ray) => ray.mode === echo.mode && ray.frequencyMHz === echo.frequencyMHz)
        .map((ray) => Math.abs(echo.absorptionDb - ray.absorptionNp * 8.686)),
    )
    .sort((a, b) => a - b)
  expect(errorsDb.length).toBeGreaterThan(5)
  expect(errorsDb[errorsDb.length >> 1]).toBeLessThan(3)
})

it('shows absorption over the day, and opens the sounding that is clicked', async () => {
  await at('screen-time').click()
  await at('chart-absorption-map').locator('canvas').waitFor()
  await pixels('lower-loss', dark.profile).toBeGreaterThan(10)
  const panel = at('chart-absorption-map')
  expect((await plotPlace(panel, 6 / 24, 0.6)).coloured).toBe(false)
  const { x, y } = await plotPlace(panel, 11.25 / 24, 0.6)
  await app.page.mouse.click(x, y)
  await textOf('time').toBe('2024-03-20 11:15:00 UTC')
  await pixels('absorption', dark.ordinary).toBeGreaterThan(30)
})

it('gives the lower loss of a window where it is resolved, and no number elsewhere', async () => {
  const day = { pathId, fromUtcMs: DAY, toUtcMs: DAY + 24 * HOUR, minutes: 60 }
  const { points } = await app.call('averagedLosses', day)
  expect(points.map(({ timeUtcMs }) => (timeUtcMs - DAY) / HOUR)).toEqual([0.5, 1.5, 2.5, 11.5])
  for (const [hour, { lowerLossDb: loss }] of points.entries()) {
    await at('sounding-row')
      .nth(4 * hour + 1)
      .click()
    await textOf('chart-collisions').toContain(
      `${String([0, 1, 2, 11][hour]).padStart(2, '0')}:00–`,
    )
    const shownDb = /([\d.]+) dB \(95 %: /.exec(await at('lower-loss').innerText())?.[1]
    expect(shownDb && +shownDb).toEqual(loss.resolved ? expect.closeTo(loss.value, 1) : undefined)
  }
})

it('shows the day solution in windows of each length, and the single sounding', async () => {
  await textOf('notice').toMatch(/ν is resolved.*solution for 11:00–12:00; soundings used: 4 of 4/)
  await pixels('collisions', dark.profile).toBeGreaterThan(30)
  await textOf('lower-loss').toMatch(/day solution/)

  await choose('averaging', 15)
  await textOf('notice').toMatch(/solution for 11:15–11:30; soundings used: 1 of 1/)
  await choose('estimate', 'sounding')
  await textOf('lower-loss').toMatch(/single/)
  await textOf('notice').not.toMatch(/solution for/)
})

it('refuses a bad table, and lets a good one take over from its date', async () => {
  await at('screen-calibration').click()
  await addTable('bad.csv', 'frequency_mhz,response_db\n2,1\n3,much\n')
  await textOf('calibration-status').toMatch(/much/)

  await field('validFrom').fill('2024-03-20 06:00')
  await addTable(
    'drone.csv',
    'frequency_mhz,elevation_deg,response_db\n1,60,0\n12,60,5\n1,90,3\n12,90,9\n',
  )
  await rows().toEqual([
    expect.stringMatching(/Measured table[^]*from 2024-03-20 06:00[^]*drone\.csv[^]*In force/),
    expect.stringMatching(/In force only to 2024-03-20 06:00/),
  ])
})

it('asks before it removes a calibration', async () => {
  await at('remove-calibration').first().click()
  await at('keep-calibration').click()
  expect(await app.call('listCalibrations', { pathId })).toHaveLength(2)
  await at('remove-calibration').first().click()
  await at('confirm-remove').click()
  await rows().toEqual([expect.stringMatching(/Learnt from nights[^]*In force\s+Remove/)])
})
