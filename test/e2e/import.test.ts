import { zipSync } from 'fflate'
import { rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { saoRecord, utf8 } from '../shared/formats/support'
import { launch, temporaryFolder } from './harness'

test('a zip is imported, and its unclear table mapped in the preview', async () => {
  const folder = temporaryFolder()
  const app = await launch()
  onTestFinished(async () => {
    await app.close()
    rmSync(folder, { recursive: true })
  })
  const { page } = app
  const hook = (name) => page.locator(`[data-test=${name}]`)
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
  await hook('first-run').waitFor()
  await app.drop([zip])
  await hook('import-report').waitFor()
  expect(await hook('import-stored').innerText()).toBe('1')
  expect(await hook('import-skipped').innerText()).toMatch(/: 1$/)
  expect(await hook('refusals').innerText()).toContain('июль.zip/tables/log.csv')
  await app.screenshot('import-zip')

  await hook('import-map').click()
  expect(await hook('mapping').innerText()).toContain('<b>Сигнал</b>')
  for (const [index, heading] of ['frequency_khz', 'delay_us', 'amplitude_db'].entries()) {
    await page.selectOption(`[name=column-${index + 1}]`, heading)
  }
  expect(await hook('mapping-import').isDisabled()).toBe(true)
  await page.selectOption('[name=dateOrder]', 'dmy')
  await page.selectOption('[name=zone]', '8')
  expect(await hook('mapping-verdict').innerText()).toContain('2024-02-01 12:00:00')
  await app.screenshot('import-mapping')
  await hook('mapping-import').click()

  // The table names no station, so it needs a path too. The SAO file is not read again.
  await page.selectOption('[name=target]', { index: 1 })
  await app.screenshot('import-path')
  await hook('import-repeat').click()
  await expect.poll(() => hook('import-stored').innerText(), { timeout: 20_000 }).toBe('1')
  await hook('import-report').waitFor()
  expect(await hook('import-duplicates').innerText()).toBe('0')
  await hook('import-close').click()

  await app.clickMenu('importFiles')
  await hook('saved-mappings').locator('summary').click()
  await hook('forget-mapping').click()
  await hook('saved-mappings').waitFor({ state: 'detached' })
  expect(await app.call('listMappings')).toEqual([])
  expect(app.errors).toEqual([])
})
