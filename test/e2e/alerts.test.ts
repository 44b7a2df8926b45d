import { connect } from 'node:net'
import { expect, onTestFinished, test } from 'vitest'
import { encodeTraceLines } from '../../src-shared/formats/stream/encode'
import { flatTrace, MINUTE_MS } from '../shared/flares'
import { launch } from './harness'

test('a threshold typed in the form brings a flare to the log and the desktop', async () => {
  const app = await launch()
  onTestFinished(app.close)
  const { page } = app
  await app.resize(1366, 768)
  const notified = await app.catchNotifications()
  const { id: pathId } = await app.call('createPath', {
    settings: { name: 'Tory', distanceKm: 100 },
  })
  await app.call('addSource', { pathId, settings: { kind: 'listen', port: 0 } })

  await page.click('[data-test=screen-events]')
  await page.click('[data-test=alert-thresholds]')
  await page.fill('[name=absorptionDb]', '100')
  await page.getByText('Give a number from 2 to 60').waitFor()
  expect(await page.getByRole('button', { name: 'Save' }).isDisabled()).toBe(true)
  await page.fill('[name=noDataMinutes]', '')
  await page.fill('[name=absorptionDb]', '4,5')
  await page.keyboard.press('Enter')
  await expect
    .poll(() => app.call('getAlertThresholds', { pathId }))
    .toMatchObject({ absorptionDb: 4.5, noDataMinutes: null })

  const port = async () => (await app.call('liveState')).sources[0].status.port
  await expect.poll(port).toBeGreaterThan(0)
  const firstUtcMs = (Math.floor(Date.now() / MINUTE_MS) - 8) * MINUTE_MS
  const lines = [0, 0, 0, 0, 6, 6, 0, 0].map((lossDb, minute) =>
    encodeTraceLines(flatTrace(firstUtcMs + minute * MINUTE_MS, { lossDb })),
  )
  connect(await port(), '127.0.0.1')
    .on('error', () => {})
    .end(Buffer.concat(lines))

  await page.getByText('The absorption has cleared').waitFor()
  expect(await page.locator('[data-test=event]', { hasText: 'Sudden absorption' }).count()).toBe(1)
  await expect.poll(notified).toMatch(/^Tory: Sudden absorption .* 6 dB/)

  await app.call('setLanguage', { language: 'ru' })
  await page.click('[data-test=alert-thresholds]')
  expect(await page.getByLabel('Внезапное поглощение').inputValue()).toBe('4.5')
  await app.screenshot('alert-thresholds')
  // The log file's copy of an alarm goes through the console.
  await expect.poll(() => app.errors).toEqual([expect.stringContaining('Sudden absorption')])
})
