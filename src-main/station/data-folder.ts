import { homedir } from 'node:os'
import { join } from 'node:path'

/** The folder that Electron calls `appData`, found without Electron. */
function appDataFolder(): string {
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support')
  if (process.platform === 'win32') {
    return process.env.APPDATA || join(homedir(), 'AppData', 'Roaming')
  }
  return process.env.XDG_CONFIG_HOME || join(homedir(), '.config')
}

/** The database of the window, and of the command line without `--db`. */
export function defaultDatabaseFile(chosenFolder = ''): string {
  const folder =
    chosenFolder || process.env.COLLISONDE_DATA_DIR || join(appDataFolder(), 'Collisonde', 'data')
  return join(folder, 'collisonde.sqlite')
}
