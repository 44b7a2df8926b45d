import { once } from 'node:events'
import { rmSync } from 'node:fs'
import { connect } from 'node:net'
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest'
import { PALETTES } from '../../src-shared/charts/palette'
import { loadCase } from '../shared/cases'
import { launch, temporaryFolder, type App } from './harness'
import { locators } from './locators'
import { pixelsOf } from './plots'

// A newcomer sets up a path and watches it, by what the window says. Each test goes on from the last.

const TRUE_FOF2_MHZ = 7.0046
const { points } = loadCase('paper').sounding
const dataFolder = temporaryFolder()
let app: App, lastStamp: string

const { at, textOf } = locators(() => app)
const button = (name: string | RegExp) => app.page.getByRole('button', { name, exact: true })
const tab = (name: string) => app.page.getByRole('navigation').getByRole('button', { name })
const field = (label: string | RegExp) => app.page.getByLabel(label, { exact: true })
const foF2Slant = () => at('foF2').evaluate((element) => getComputedStyle(element).fontStyle)

async function start() {
  app = await launch({ dataFolder })
  await app.resize(1366, 700)
}

/** Without a field, scaling the frequencies scales foF2. */
async function sound(minutesAgo: number, factor: number) {
  const time = new Date(Date.now() - minutesAgo * 60_000).toISOString().replace(/\.\d+/, '')
  const rows = points.map((p) => [time, p.frequencyMHz * factor, p.delayMs, p.amplitudeDb, 'O'])
  const socket = connect((await app.call('liveState')).sources[0].status.port, '127.0.0.1')
  socket.end(`${rows.join('\n')}\n\n`)
  await once(socket.resume(), 'close')
  lastStamp = time.replace('T', ' ').replace('Z', ' UTC')
  await textOf('time').toBe(lastStamp)
  await expect
    .poll(async () => Math.abs(Number(await at('foF2').innerText()) - TRUE_FOF2_MHZ * factor))
    .toBeLessThan(0.05)
}

beforeAll(start)
afterEach(() => expect(app.errors).toEqual([]))
afterAll(async () => {
  await app?.close()
  rmSync(dataFolder, { recursive: true, force: true, maxRetries: 5 })
})

it('describes the path by its coordinates, and sees a wrong sign at once', async () => {
  await button('New path').click()
  await field('Name').fill('Equator')
  await field(/^Transmitter latitude/).fill('0')
  await field(/^Transmitter longitude/).fill('30')
  await field(/^Receiver latitude/).fill('0')
  await field(/^Receiver longitude/).fill('-30,8983')
  await textOf('derived').toContain('Check the signs')
  // A degree of the equator is 111.32 km.
  await field(/^Receiver longitude/).fill('30,8983')
  await textOf('derived').toMatch(/^Distance 100\.0 km · Azimuth 90\.0° · Field today \d+ nT.*°$/)
  await field('Earth').selectOption('Flat')
  await field('Field').selectOption('None')
  await field('Amplitudes').selectOption('Calibrated, dB(µV/m)')
  // The paper's layers are still, so there is no focusing to allow for.
  await field(/^Focusing/).fill('0')
  await button('Create the path').click()
  await textOf('path-status').toBe('Saved.')
})

it('adds a source, and the overview follows each sounding by itself', async () => {
  await tab('Overview').click()
  await button('Add a source…').click()
  await field('Kind').selectOption('TCP listener')
  await field('Port').fill('0')
  await button('Add and start').click()
  await textOf('live-status').toMatch(/127\.0\.0\.1:[1-9]\d+\s+◇ Waiting for a sender/)
  await tab('Overview').click()

  await sound(5, 1)
  await sound(1, 1.1)
  await textOf('freshness').toMatch(/● Live\s+\d+ s ago/)
  await textOf('path-link').toContain('Receiving')
  await textOf('verdict').toContain('Day solution for')
  await textOf('verdict').toContain('ν is resolved')
  expect(await at('simulated').count()).toBe(0)
  expect(await foF2Slant()).toBe('normal')
  const { ordinary, profile } = PALETTES.dark
  const drawn = { ionogram: ordinary, amplitude: ordinary, density: profile, collisions: profile }
  for (const [chart, colour] of Object.entries(drawn)) {
    await expect.poll(() => pixelsOf(at(`chart-${chart}`), colour)).toBeGreaterThan(20)
  }
  await button('Open the sounding').click()
  await expect
    .poll(() =>
      at('sounding-row')
        .filter({ hasText: lastStamp.slice(11, 19) })
        .count(),
    )
    .toBe(1)
})

it('shows that the data have gone stale, also after a restart', async () => {
  await tab('Sources').click()
  await button('Settings…').click()
  await field('Time between soundings, s').fill('0.5')
  await button('Save').click()
  await tab('Overview').click()
  await textOf('path-link').toContain('Waiting for a sender')
  await sound(0, 1.05)
  await textOf('freshness').toContain('▲ Stale data')
  await textOf('last-trouble').toContain('Warning')
  expect(await foF2Slant()).toBe('italic')
  await app.screenshot('overview-stale')
  expect(app.errors).toEqual([])

  await app.close()
  await start()
  await textOf('time').toBe(lastStamp)
  await textOf('freshness').toMatch(/▲ Stale data\s+\d+ (s|min) ago/)
  await textOf('live-status').toMatch(/no sounding for \d+ (s|min)/)
})

it('reaches every screen by key and by menu, and gets the focus back from the help', async () => {
  const focused = () => app.page.evaluate(() => document.activeElement.textContent.trim())
  for (const screen of await app.page.getByRole('navigation').getByRole('button').all()) {
    await app.page.keyboard.press(await screen.getAttribute('aria-keyshortcuts'))
    await expect.poll(() => screen.getAttribute('aria-current')).toBe('page')
  }
  await app.clickMenu('screen-overview')
  await button('Open the sounding').focus()
  await app.page.keyboard.press('F1')
  await textOf('shortcuts').toMatch(/Ctrl\+1\s+Overview/)
  await app.clickMenu('screen-events')
  for (let presses = 0; presses < 3; presses++) {
    await app.page.keyboard.press('Tab')
    // Past the last control the focus leaves the page, and Chromium hands it back a moment later.
    await expect.poll(focused).toBe('Close')
  }
  await app.page.keyboard.press('Escape')
  await expect.poll(focused).toBe('Open the sounding')

  await field('Language').selectOption('Русский')
  await textOf('freshness').toContain('Данные устарели')
  const tabs = app.page.getByRole('navigation')
  expect(await tabs.evaluate((nav) => nav.scrollWidth - nav.clientWidth)).toBe(0)
})
