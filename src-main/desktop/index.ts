import { accessSync, constants, mkdirSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { app } from 'electron'
import { defaultDatabaseFile } from '../station/data-folder'
import { Station } from '../station/station'
import { chooseResponseTable, chooseSoundingFiles, reportStartFailure } from './dialogs'
import { createHandlers } from './handlers'
import { serveCalls } from './ipc'
import { installMenu } from './menu'
import { Preferences } from './preferences'
import { registerScheme, servePage } from './scheme'
import { lockDown } from './security'
import { spawnUtilityProcess } from './utility-process'
import { MainWindow } from './window'

const BUILD_FOLDER = join(import.meta.dirname, '..')
const databaseFile = resolve(defaultDatabaseFile())

function start(preferences: Preferences): void {
  const station = Station.open({
    databaseFile,
    spawn: spawnUtilityProcess(join(BUILD_FOLDER, 'main/worker.js')),
  })
  app.on('will-quit', () => station.close())

  lockDown()
  servePage(join(BUILD_FOLDER, 'renderer'))
  const window = new MainWindow(join(BUILD_FOLDER, 'preload/index.cjs'))
  app.on('second-instance', () => window.bringToFront())
  station.subscribe((event) => window.send(event))

  const showMenu = (): void => installMenu({ window, preferences, databaseFile })
  showMenu()
  preferences.onLanguageChange((language) => {
    showMenu()
    window.send({ type: 'language', language })
  })

  serveCalls(
    window,
    createHandlers({
      station,
      preferences,
      databaseFile,
      chooseFiles: (pick) => chooseSoundingFiles(window.browserWindow, preferences, pick),
      chooseTable: () => chooseResponseTable(window.browserWindow, preferences.language),
    }),
  )
  window.load()
}

async function startOrExplain(): Promise<void> {
  const preferences = new Preferences(
    join(app.getPath('userData'), 'preferences.json'),
    app.getLocale(),
  )
  try {
    start(preferences)
  } catch (error) {
    await reportStartFailure(preferences.language, databaseFile, error)
    app.exit(1)
  }
}

/** The single-instance lock lives in userData, so this allows one window for each data folder. */
function keepWindowFilesBesideDatabase(): void {
  const folder = join(dirname(databaseFile), 'window')
  try {
    mkdirSync(folder, { recursive: true })
    accessSync(folder, constants.W_OK)
    app.setPath('userData', folder)
  } catch (error) {
    // A lock in that folder would fail without a word. Opening the database explains the fault.
    console.error(String(error))
  }
}

app.setName('Collisonde')
keepWindowFilesBesideDatabase()

if (app.requestSingleInstanceLock()) {
  registerScheme()
  // Electron's own handler opens a modal dialog, which would stop an unattended station.
  process.on('uncaughtException', (error) => console.error(error))
  app.on('window-all-closed', () => app.quit())
  // Not awaited: `ready` waits for this module to finish.
  void app.whenReady().then(startOrExplain)
} else {
  app.quit()
}
