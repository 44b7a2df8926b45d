import { zipSync } from 'fflate'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { tempFolder } from '../main/store/samples'
import { loadCase } from '../shared/cases'
import { launch } from './harness'
import { locators } from './locators'

const TRUE_FOF2_MHZ = 7.0046
const { points } = loadCase('paper').sounding

function table(time: string, strays: number[][] = []) {
  const echoes = points.map((point) => [point.frequencyMHz, point.delayMs])
  const rows = [...echoes, ...strays].map((echo) => [time, ...echo, 'O'])
  return new TextEncoder().encode(['time_utc,frequency_mhz,delay_ms,mode', ...rows, ''].join('\n'))
}

test('a newcomer imports an archive, and corrects a trace that ran on into interference', async () => {
  const folder = tempFolder()
  const app = await launch()
  onTestFinished(app.close)
  const { page } = app
  const { at, textOf } = locators(() => app)
  const click = (name) => page.getByRole('button', { name, exact: true }).last().click()
  const foF2ErrorMHz = () =>
    expect.poll(async () => Math.abs(Number(await at('foF2').innerText()) - TRUE_FOF2_MHZ))

  const archive = join(folder, 'july.zip')
  const top = points.at(-1)
  const strays = [7.6, 7.7, 7.8, 7.9].map((mhz, index) => [mhz, top.delayMs + 0.1 * (index + 1)])
  writeFileSync(
    archive,
    zipSync({
      '28/1200.csv': table('2024-07-28T12:00:00Z'),
      '28/1215.csv': table('2024-07-28T12:15:00Z', strays),
    }),
  )
  await app.resize(1366, 700)

  // The tables name no station, so the report leads to a new path and back.
  await app.chooseInNextDialog([archive])
  await click('Import…')
  await click('Choose files…')
  await at('import-report').getByRole('button', { name: 'New path' }).click()
  await page.getByLabel('Name', { exact: true }).fill('Tory')
  await page.getByLabel(/^Distance/).fill('100')
  await page.getByLabel('Earth').selectOption('Flat')
  await click('Create the path')
  await click('Import them into this path')
  await textOf('import-stored').toBe('2')
  await click('Close')

  await page.getByText('12:00:00', { exact: true }).click()
  await foF2ErrorMHz().toBeLessThan(0.05)
  await page.getByText('12:15:00', { exact: true }).click()
  await foF2ErrorMHz().toBeGreaterThan(0.5)

  // The axis ends at 8 MHz, so the strays lie in its last twelfth.
  await click('Edit')
  await at('tool').waitFor()
  const { x, y, width, height } = await at('ionogram-plot').boundingBox()
  await page.mouse.move(x + 0.92 * width, y + height - 2)
  await page.mouse.down()
  await page.mouse.move(x + width - 1, y + 1, { steps: 3 })
  await page.mouse.up()
  await textOf('chart-ionogram').toMatch(/selected: 4/i)
  await click('Delete')
  await click('Done')
  await foF2ErrorMHz().toBeLessThan(0.05)
  await click('✓ Reviewed')
  await expect.poll(() => at('sounding-row').last().innerText()).toMatch(/✎\s*✓/)

  await click('Overview')
  await textOf('freshness').toMatch(/Not live\s+\d+ d ago/)
  await textOf('time').toBe('2024-07-28 12:15:00 UTC')
  await foF2ErrorMHz().toBeLessThan(0.05)
  expect(app.errors).toEqual([])
})
