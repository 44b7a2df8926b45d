import Sqlite from 'better-sqlite3'
import { existsSync, readFileSync, rmSync } from 'node:fs'
import { connect } from 'node:net'
import { join } from 'node:path'
import { afterEach, beforeEach, expect, onTestFinished, test } from 'vitest'
import { encodeTraceLines } from '../../src-shared/formats/stream/encode'
import { MIDNIGHT, MINUTE, soundingAt } from '../main/store/samples'
import { launch, temporaryFolder } from './harness'

let dataFolder: string
beforeEach(() => void (dataFolder = temporaryFolder()))
afterEach(() => rmSync(dataFolder, { recursive: true, force: true, maxRetries: 5 }))

const open = () => launch({ dataFolder, env: { XDG_CONFIG_HOME: join(dataFolder, 'config') } })
const logFile = () => readFileSync(join(dataFolder, 'logs/collisonde.log'), 'utf8')
const status = async (app) => (await app.call('liveState')).sources[0].status
const storedCount = async (app) => (await app.call('listPaths'))[0].soundingCount

async function listen(app) {
  const path = await app.call('createPath', { settings: { name: 'Tory', distanceKm: 100 } })
  return app.call('addSource', { pathId: path.id, settings: { kind: 'listen', port: 0 } })
}

async function send(app, minute) {
  await expect.poll(async () => (await status(app)).port).toBeGreaterThan(0)
  const socket = connect((await status(app)).port, '127.0.0.1').on('error', () => {})
  socket.end(encodeTraceLines(soundingAt(MIDNIGHT + minute * MINUTE)))
}

test('recording goes on behind a closed window, without sleep, and after a restart', async () => {
  const first = await open()
  const { id: sourceId } = await listen(first)
  await first.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close())
  const shell = (app) =>
    app.electron.evaluate(({ BrowserWindow, powerSaveBlocker }) => ({
      visible: BrowserWindow.getAllWindows()[0].isVisible(),
      awake: [0, 1].some((id) => powerSaveBlocker.isStarted(id)),
    }))
  await expect.poll(() => shell(first)).toEqual({ visible: false, awake: true })
  await send(first, 0)
  await expect.poll(() => storedCount(first)).toBe(1)
  await first.electron.evaluate(({ powerMonitor }) => powerMonitor.emit('resume'))
  await expect.poll(logFile).toContain('The sources reconnect')
  await first.close()
  expect(logFile()).toContain('Collisonde was quit')

  const second = await open()
  onTestFinished(second.close)
  await send(second, 1)
  await expect.poll(() => storedCount(second)).toBe(2)
  await second.call('enableSource', { sourceId, enabled: false })
  await expect.poll(() => shell(second)).toEqual({ visible: true, awake: false })
})

test('under a lock the window answers and notifies, and the sounding is stored afterwards', async () => {
  const app = await open()
  onTestFinished(app.close)
  await listen(app)
  const notified = await app.catchNotifications()
  const other = new Sqlite(join(dataFolder, 'collisonde.sqlite'))
  onTestFinished(() => void other.close())
  other.exec('BEGIN IMMEDIATE')
  await send(app, 0)
  await expect.poll(async () => (await app.call('liveState')).alarm).toMatchObject({ waiting: 1 })
  await expect.poll(notified).toContain('locked')
  other.exec('COMMIT')
  await expect.poll(() => storedCount(app)).toBe(1)
  expect((await app.call('liveState')).alarm).toBeNull()
})

test('the simulator plays on a simulated path; errors and full logs stop nothing', async () => {
  const app = await open()
  onTestFinished(app.close)
  await app.electron.evaluate(() => {
    for (let line = 0; line < 14; line++) console.warn('x'.repeat(2 ** 20))
    setTimeout(() => {
      throw new Error('nobody catches this')
    })
  })
  await expect.poll(logFile).toContain('nobody catches this')
  const older = (age) => existsSync(join(dataFolder, `logs/collisonde.${age}.log`))
  expect([1, 4, 5].map(older)).toEqual([true, true, false])

  await app.call('startSimulator', { speed: 1000 })
  await expect.poll(() => storedCount(app)).toBeGreaterThan(1)
  await app.call('stopSimulator', undefined)
  expect(await app.call('listPaths')).toMatchObject([{ name: 'Simulator', simulated: true }])
  expect((await app.call('liveState')).sources).toEqual([])
})

test.runIf(process.platform === 'linux')('start at login is an autostart file', async () => {
  const app = await open()
  onTestFinished(app.close)
  const file = join(dataFolder, 'config/autostart/collisonde.desktop')
  expect(await app.call('setStartAtLogin', { enabled: true })).toBe(true)
  expect(readFileSync(file, 'utf8')).toContain(`"--hidden" "--data-dir=${dataFolder}"`)
  expect(await app.call('setStartAtLogin', { enabled: false })).toBe(false)
  expect(existsSync(file)).toBe(false)
})
