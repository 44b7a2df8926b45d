import { join, resolve } from 'node:path'
import { app } from 'electron'
import { Refusal } from '../../src-shared/model/message'
import type { DataFolder } from '../station/data-folder'
import { hasAutostart, writeAutostart } from './autostart-file'
import type { LoginItem } from './handlers/application'

/** Starts in the tray, without showing the window. */
export const HIDDEN_SWITCH = 'hidden'
/** A login has not the environment of the shell that COLLISONDE_DATA_DIR was set in. */
export const DATA_FOLDER_SWITCH = 'data-dir'

function argumentsFor({ folder, origin }: DataFolder): string[] {
  const entry = process.argv.slice(1).find((word) => !word.startsWith('-')) ?? '.'
  return [
    ...(app.isPackaged ? [] : [resolve(entry)]),
    ...(app.commandLine.hasSwitch('no-sandbox') ? ['--no-sandbox'] : []),
    `--${HIDDEN_SWITCH}`,
    // Any other folder may be changed in the window later.
    ...(origin === 'imposed' ? [`--${DATA_FOLDER_SWITCH}=${folder}`] : []),
  ]
}

/** Electron has login items for Windows and macOS only. */
export function loginItem(dataFolder: DataFolder): LoginItem {
  const words = argumentsFor(dataFolder)
  if (process.platform !== 'linux') {
    const args = words.map((word) => `"${word}"`)
    return {
      isEnabled: () => app.getLoginItemSettings({ args }).openAtLogin,
      setEnabled: (openAtLogin) => app.setLoginItemSettings({ openAtLogin, args }),
    }
  }
  const file = join(app.getPath('appData'), 'autostart', 'collisonde.desktop')
  return {
    isEnabled: () => hasAutostart(file),
    setEnabled(enabled) {
      try {
        writeAutostart(file, enabled ? [process.env.APPIMAGE ?? process.execPath, ...words] : null)
      } catch (error) {
        throw new Refusal('desktop.loginItemFailed', { file, detail: String(error) })
      }
    },
  }
}
