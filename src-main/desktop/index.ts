import { accessSync, constants, mkdirSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { app } from 'electron'
import { databaseIn, findDataFolder } from '../station/data-folder'
import { Station } from '../station/station'
import {
  chooseResponseTable,
  chooseSoundingFiles,
  chooseWatchedFolder,
  reportStartFailure,
} from './dialogs'
import { createHandlers } from './handlers'
import { serveCalls } from './ipc'
import { startLogFile } from './log-file'
import { DATA_FOLDER_SWITCH, HIDDEN_SWITCH, loginItem } from './login-item'
import { installMenu } from './menu'
import { plotFileChooser } from './plot-dialog'
import { Preferences } from './preferences'
import { reportServices } from './report-services'
import { registerScheme, servePage } from './scheme'
import { lockDown } from './security'
import { Unattended } from './unattended'
import { spawnUtilityProcess } from './utility-process'
import { MainWindow } from './window'

const BUILD_FOLDER = join(import.meta.dirname, '..')
/** Long enough for another process's commit, and too short to feel like a freeze. */
const LOCK_WAIT_MS = 300
const databaseFile = resolve(
  databaseIn(findDataFolder(app.commandLine.getSwitchValue(DATA_FOLDER_SWITCH)).folder),
)

function start(preferences: Preferences): void {
  const station = Station.open({
    databaseFile,
    lockWaitMs: LOCK_WAIT_MS,
    spawn: spawnUtilityProcess(join(BUILD_FOLDER, 'main/worker.js')),
  })

  lockDown()
  servePage(join(BUILD_FOLDER, 'renderer'))
  // With nothing to record, a start without a window would look like a failure.
  const hidden =
    app.commandLine.hasSwitch(HIDDEN_SWITCH) &&
    station.sources.list().some(({ enabled }) => enabled)
  const window = new MainWindow(join(BUILD_FOLDER, 'preload/index.cjs'), !hidden)
  new Unattended(station, window, preferences)
  app.on('activate', () => window.bringToFront())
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
      chooseFolder: () => chooseWatchedFolder(window.browserWindow, preferences.language),
      choosePlotFile: plotFileChooser(window.browserWindow, preferences),
      loginItem: loginItem(databaseFile),
      reports: reportServices(station, window, preferences),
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
  startLogFile(join(dirname(databaseFile), 'logs'))
  app.on('window-all-closed', () => app.quit())
  // Not awaited: `ready` waits for this module to finish.
  void app.whenReady().then(startOrExplain)
} else {
  app.quit()
}
