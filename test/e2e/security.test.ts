import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest'
import { OUT } from '../../scripts/lib/project.mjs'
import { launch, type App } from './harness'

// Stands for any site outside the application. Nothing may reach it.
const requests: string[] = []
const site = createServer((request, response) => {
  requests.push(request.url!)
  response.end()
})
let siteUrl: string
let app: App

beforeAll(async () => {
  await once(site.listen(0, '127.0.0.1'), 'listening')
  siteUrl = `http://127.0.0.1:${site.address().port}/`
  app = await launch()
  await app.page.waitForSelector('[data-test=first-run]')
})
afterEach(() => expect(requests).toEqual([]))
afterAll(async () => {
  site.close()
  await app?.close()
})

test('the page loads under the policy without an error', () => {
  expect(app.page.url()).toBe('collisonde://app/')
  expect(app.errors).toEqual([])
})

test('the page is sandboxed and isolated, and sees only the bridge', async () => {
  const preferences = await app.electron.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  )
  expect(preferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    webSecurity: true,
    webviewTag: false,
  })
  const seen = await app.page.evaluate(() => ({
    node: ['require', 'process', 'Buffer'].filter((name) => name in window),
    bridge: Object.keys(window.collisonde).sort(),
  }))
  expect(seen).toEqual({ node: [], bridge: ['call', 'importDropped', 'subscribe'] })
})

test('the policy stops inline scripts, evaluated text and connections', async () => {
  await app.page.evaluate((url) => {
    window.blocked = []
    addEventListener('securitypolicyviolation', (event) => window.blocked.push(event.blockedURI))
    const script = Object.assign(document.createElement('script'), { text: 'window.ran = true' })
    document.head.append(script)
    // From a timer, since code that the debugger runs directly is exempt.
    setTimeout(() => setTimeout('window.ran = true'))
    fetch(url).catch(() => {})
  }, siteUrl)
  await expect
    .poll(() => app.page.evaluate(() => [...new Set(window.blocked)].sort()))
    .toEqual(['eval', siteUrl, 'inline'])
  expect(await app.page.evaluate(() => window.ran)).toBeUndefined()
})

test('permissions are denied', async () => {
  const answers = await app.page.evaluate(async () => [
    await Notification.requestPermission(),
    (await navigator.permissions.query({ name: 'geolocation' })).state,
  ])
  expect(answers).toEqual(['denied', 'denied'])
})

test('calls with wrong names or arguments are refused, and the page cannot name a file', async () => {
  const keys = await app.page.evaluate(async () => {
    const { call, importDropped } = window.collisonde
    const replies = [
      await call('getSounding', { soundingId: 'one' }),
      await call('importDropped', { files: ['trace.csv'] }),
      await importDropped([new File(['made by the page'], 'trace.csv')]),
    ]
    return replies.map(({ reason }) => reason.key)
  })
  expect(keys).toEqual(['desktop.badArguments', 'desktop.unknownCall', 'desktop.dropNotOnDisk'])
})

test('another window gets no answer, even with our page and preload', async () => {
  const reply = await app.electron.evaluate(
    async ({ BrowserWindow }, preload) => {
      const other = new BrowserWindow({ show: false, webPreferences: { preload } })
      await other.loadURL('collisonde://app/')
      const reply = await other.webContents.executeJavaScript(`collisonde.call('listPaths')`)
      other.destroy()
      return reply
    },
    join(OUT, 'preload/index.cjs'),
  )
  expect(reply).toEqual({ ok: false, reason: { key: 'desktop.foreignSender' } })
  expect(await app.call('listPaths')).toEqual([])
})

test('no window can load a site or a file of the machine', async () => {
  const file = join(app.dataFolder, 'page.html')
  writeFileSync(file, 'a file of the machine')
  for (const url of [siteUrl, pathToFileURL(file).href]) {
    const outcome = await app.electron.evaluate(async ({ BrowserWindow }, url) => {
      const other = new BrowserWindow({ show: false })
      const outcome = await other.loadURL(url).catch((error) => error.code)
      other.destroy()
      return outcome
    }, url)
    expect(outcome).toBe('ERR_BLOCKED_BY_CLIENT')
  }
})

test('the page can neither open a window nor navigate', async () => {
  const outcome = await app.electron.evaluate(async ({ BrowserWindow }, url) => {
    const { webContents } = BrowserWindow.getAllWindows()[0]
    const opened = await webContents.executeJavaScript(`window.open('${url}') !== null`, true)
    const attempt = new Promise((resolve) => webContents.once('will-frame-navigate', resolve))
    await webContents.executeJavaScript(`location.href = '${url}'`, true)
    const { defaultPrevented } = await attempt
    return { opened, defaultPrevented, url: webContents.getURL() }
  }, siteUrl)
  expect(outcome).toEqual({ opened: false, defaultPrevented: true, url: 'collisonde://app/' })
})
