import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { isAbsolute, join } from 'node:path'
import { _electron } from 'playwright-core'
import { ROOT } from '../../scripts/lib/project.mjs'
import { windowCommand } from '../../scripts/runtime/command.mjs'
import { runtimeForTests } from '../../scripts/runtime/for-tests.mjs'

/** As long as `expect.poll` waits. Playwright's own 30 s are too few on a loaded machine. */
const PATIENCE_MS = 120_000
const TEST_SWITCHES = ['--disable-gpu', '--disable-background-networking', '--lang=en-US']

export const temporaryFolder = () => mkdtempSync(join(tmpdir(), 'collisonde-e2e-'))

/** The command that starts the built application on `dataFolder`. */
export async function applicationCommand(dataFolder: string, extraEnv = {}) {
  const { executable, args, env } = windowCommand(await runtimeForTests())
  return {
    executable,
    args: [...args, ...TEST_SWITCHES],
    env: { ...env, LANGUAGE: 'en_US', COLLISONDE_DATA_DIR: dataFolder, ...extraEnv },
  }
}

/** Opens the real window. Without a `dataFolder` it gets an empty one, which `close` removes. */
export async function launch(options: { dataFolder?: string; env?: object } = {}) {
  const dataFolder = options.dataFolder ?? temporaryFolder()
  const { executable, args, env } = await applicationCommand(dataFolder, options.env)
  const electron = await _electron.launch({
    executablePath: executable,
    args,
    env,
    timeout: PATIENCE_MS,
  })
  const page = await electron.firstWindow({ timeout: PATIENCE_MS })
  page.setDefaultTimeout(PATIENCE_MS)

  /** Console errors and uncaught exceptions of the page, and errors that main logs. */
  const errors: string[] = []
  const noteLogged = (entry) => entry.type() === 'error' && errors.push(entry.text())
  const noteThrown = (error) => errors.push(error.stack ?? error.message)
  electron.on('console', noteLogged)
  page.on('console', noteLogged).on('pageerror', noteThrown)
  // The page may have begun to load before the listeners were there.
  for (const entry of await page.consoleMessages()) noteLogged(entry)
  for (const error of await page.pageErrors()) noteThrown(error)
  await page.waitForURL('collisonde://app/')

  return {
    electron,
    page,
    dataFolder,
    errors,

    /** Makes a call as the page does, and throws if it is refused. */
    async call(name: string, args?: unknown) {
      const reply = await page.evaluate(
        ([name, args]) => window.collisonde.call(name, args),
        [name, args],
      )
      if (!reply.ok) throw new Error(`${name} was refused: ${JSON.stringify(reply.reason)}`)
      return reply.value
    },

    /** The next file dialog gives these paths at once; none means that it is cancelled. */
    chooseInNextDialog: (filePaths: string[]) =>
      electron.evaluate(({ dialog }, filePaths) => {
        const original = dialog.showOpenDialog
        dialog.showOpenDialog = async () => {
          dialog.showOpenDialog = original
          return { canceled: filePaths.length === 0, filePaths }
        }
      }, filePaths),

    /** Imports as the file dialog does, and ends when the soundings are stored. */
    async importFiles(files: string[], pathId?: number) {
      await this.chooseInNextDialog(files)
      await this.call('importWithDialog', { pick: 'files', pathId })
    },

    /** From now on a save dialog gives the name that it suggests, in this folder. */
    saveIn: (folder: string) =>
      electron.evaluate(({ dialog }, folder) => {
        dialog.showSaveDialog = async (_, { defaultPath }) => ({
          canceled: false,
          filePath: `${folder}/${defaultPath.split(/[\\/]/).pop()}`,
        })
      }, folder),

    /** Keeps notifications off the desktop. Gives a function that reads the text of the last. */
    async catchNotifications() {
      await electron.evaluate(({ Notification }) => {
        Notification.isSupported = () => true
        Notification.prototype.show = function () {
          globalThis.notified = this.body
        }
      })
      return () => electron.evaluate(() => globalThis.notified)
    },

    /** Drags files or folders from the disk onto the middle of an element. */
    async drop(files: string[], selector = 'body') {
      const box = (await page.locator(selector).boundingBox())!
      const session = await page.context().newCDPSession(page)
      for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
        await session.send('Input.dispatchDragEvent', {
          type,
          x: box.x + box.width / 2,
          y: box.y + box.height / 2,
          data: { items: [], files, dragOperationsMask: 1 },
        })
      }
      await session.detach()
    },

    /**
     * Ends when the page has heard of the click, which a key could otherwise overtake.
     * The ids are in src-main/desktop/menu.ts.
     */
    async clickMenu(id: string) {
      const heard = await page.evaluateHandle(() => {
        const types = []
        const stop = window.collisonde.subscribe(({ type }) => void types.push(type))
        return { types, stop }
      })
      await electron.evaluate(
        ({ Menu }, id) => Menu.getApplicationMenu().getMenuItemById(id).click(),
        id,
      )
      await page.waitForFunction(
        ({ types }) => types.some((type) => ['menu', 'screen', 'language'].includes(type)),
        heard,
        { polling: 10 },
      )
      await heard.evaluate(({ stop }) => stop())
    },

    /** Saves .cache/screenshots/NAME.png, or an absolute file, and gives its path. */
    async screenshot(name: string) {
      const path = isAbsolute(name) ? name : join(ROOT, '.cache/screenshots', `${name}.png`)
      await page.screenshot({ path })
      return path
    },

    /** Sets the size of the page, less the window's frame and menu. */
    async resize(width: number, height: number) {
      await electron.evaluate(
        ({ BrowserWindow }, size) => BrowserWindow.getAllWindows()[0].setContentSize(...size),
        [width, height],
      )
      await page.waitForFunction((width) => innerWidth === width, width)
    },

    async close() {
      await electron.close()
      if (!options.dataFolder) rmSync(dataFolder, { recursive: true, force: true, maxRetries: 5 })
    },
  }
}

export type App = Awaited<ReturnType<typeof launch>>
