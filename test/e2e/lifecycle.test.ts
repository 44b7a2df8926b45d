import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterEach, beforeEach, expect, onTestFinished, test } from 'vitest'
import { applicationCommand, launch, temporaryFolder } from './harness'

const TRACE = join(import.meta.dirname, '../fixtures/cases/paper/trace.csv')

let dataFolder: string
beforeEach(() => void (dataFolder = temporaryFolder()))
afterEach(() => rmSync(dataFolder, { recursive: true, force: true, maxRetries: 5 }))

/** Starts the application without waiting for a window. */
async function startProcess() {
  const { executable, args, env } = await applicationCommand(dataFolder)
  const child = spawn(executable, args, { env, stdio: ['ignore', 'ignore', 'pipe'] })
  onTestFinished(() => void child.kill('SIGKILL'))
  return child
}

const menuLabels = (app) =>
  app.electron.evaluate(({ Menu }) => Menu.getApplicationMenu().items.map(({ label }) => label))

test('soundings and the language are there after a restart', async () => {
  const first = await launch({ dataFolder })
  const { id } = await first.call('createPath', { settings: { name: 'Торы', distanceKm: 100 } })
  await first.importFiles([TRACE], id)
  expect(await menuLabels(first)).toContain('&File')
  await first.clickMenu('language-ru')
  expect(await menuLabels(first)).toContain('&Файл')
  await first.close()

  const second = await launch({ dataFolder })
  onTestFinished(second.close)
  expect(await second.call('listPaths')).toMatchObject([{ name: 'Торы', soundingCount: 1 }])
  expect(await second.call('applicationInfo')).toMatchObject({ language: 'ru' })
})

test('a second start on the same data hands over to the first', async () => {
  const app = await launch({ dataFolder })
  onTestFinished(app.close)
  expect(await once(await startProcess(), 'exit')).toEqual([0, null])
  expect(await app.call('listPaths')).toEqual([])
})

test('a page that crashes is loaded again', async () => {
  const app = await launch({ dataFolder })
  onTestFinished(app.close)
  const reply = await app.electron.evaluate(async ({ BrowserWindow }) => {
    const { webContents } = BrowserWindow.getAllWindows()[0]
    process.kill(webContents.getOSProcessId(), 'SIGKILL')
    await new Promise((resolve) => webContents.once('render-process-gone', resolve))
    await new Promise((resolve) => webContents.once('did-finish-load', resolve))
    return webContents.executeJavaScript(`collisonde.call('listPaths')`)
  })
  expect(reply).toEqual({ ok: true, value: [] })
})

test('a database that cannot be opened is explained and left as it is', async () => {
  const file = join(dataFolder, 'collisonde.sqlite')
  const content = 'This is not a database. '.repeat(100)
  writeFileSync(file, content)
  const child = await startProcess()
  let logged = ''
  child.stderr.on('data', (chunk) => (logged += chunk))
  await expect.poll(() => logged).toContain('Nothing was deleted')
  expect(logged).toContain('Collisonde cannot open its database')
  expect(logged).toContain(file)
  expect(logged).not.toContain('Unexpected error')
  expect(readFileSync(file, 'utf8')).toBe(content)
})
