import { zipSync } from 'fflate'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { tempFolder } from '../main/store/samples'
import { saoRecord, utf8 } from '../shared/formats/support'
import { launch } from './harness'
import { locators } from './locators'

test('a zip is imported, and its unclear table mapped in the preview', async () => {
  const folder = tempFolder()
  const app = await launch()
  onTestFinished(app.close)
  const { page } = app
  const { at, textOf } = locators(() => app)
  const rows = [2000, 2100, 2200, 2300].map((kHz) => `01/02/2024 20:00;${kHz};${kHz / 2};31,5;O`)
  const zip = join(folder, 'июль.zip')
  writeFileSync(
    zip,
    zipSync({
      'sao/a.sao': utf8(saoRecord()),
      'tables/log.csv': utf8(['Когда;Канал 1;Канал 2;<b>Сигнал</b>;Мода', ...rows, ''].join('\n')),
      'notes.txt': utf8('The antenna was mended.'),
    }),
  )
  await at('first-run').waitFor()
  await app.drop([zip])
  await at('import-report').waitFor()
  expect(await at('import-stored').innerText()).toBe('1')
  expect(await at('import-skipped').innerText()).toMatch(/: 1$/)
  expect(await at('refusals').innerText()).toContain('июль.zip/tables/log.csv')
  await app.screenshot('import-zip')

  await at('import-map').click()
  expect(await at('mapping').innerText()).toContain('<b>Сигнал</b>')
  for (const [index, heading] of ['frequency_khz', 'delay_us', 'amplitude_db'].entries()) {
    await page.selectOption(`[name=column-${index + 1}]`, heading)
  }
  expect(await at('mapping-import').isDisabled()).toBe(true)
  await page.selectOption('[name=dateOrder]', 'dmy')
  await page.selectOption('[name=zone]', '8')
  expect(await at('mapping-verdict').innerText()).toContain('2024-02-01 12:00:00')
  await app.screenshot('import-mapping')
  await at('mapping-import').click()

  // The table names no station, so it needs a path too. The SAO file is not read again.
  await page.selectOption('[name=target]', { index: 1 })
  await app.screenshot('import-path')
  await at('import-repeat').click()
  await textOf('import-stored').toBe('1')
  await at('import-report').waitFor()
  expect(await at('import-duplicates').innerText()).toBe('0')
  await at('import-close').click()

  await app.clickMenu('importFiles')
  await at('saved-mappings').locator('summary').click()
  await at('forget-mapping').click()
  await at('saved-mappings').waitFor({ state: 'detached' })
  expect(await app.call('listMappings')).toEqual([])
  expect(app.errors).toEqual([])
})
