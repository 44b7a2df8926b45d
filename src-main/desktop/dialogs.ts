import { dirname } from 'node:path'
import { dialog, type BrowserWindow } from 'electron'
import { version } from '../../package.json'
import { translate, type Language } from '../../src-shared/locales/translate'
import type { Preferences } from './preferences'

/** Empty if the operator cancels. There is no filter, since formats are told by content. */
export async function chooseSoundingFiles(
  parent: BrowserWindow,
  preferences: Preferences,
  pick: 'files' | 'folder',
): Promise<string[]> {
  const { canceled, filePaths } = await dialog.showOpenDialog(parent, {
    title: translate(preferences.language, `desktop.choose.${pick}`),
    buttonLabel: translate(preferences.language, 'desktop.choose.button'),
    defaultPath: preferences.importFolder,
    properties: [pick === 'files' ? 'openFile' : 'openDirectory', 'multiSelections'],
  })
  if (canceled || filePaths.length === 0) return []
  preferences.setImportFolder(dirname(filePaths[0]))
  return filePaths
}

/** Null if the operator cancels. */
export async function chooseResponseTable(
  parent: BrowserWindow,
  language: Language,
): Promise<string | null> {
  const { canceled, filePaths } = await dialog.showOpenDialog(parent, {
    title: translate(language, 'desktop.choose.responseTable'),
    properties: ['openFile'],
  })
  return canceled ? null : (filePaths[0] ?? null)
}

/** Null if the operator cancels. */
export async function chooseWatchedFolder(
  parent: BrowserWindow,
  language: Language,
): Promise<string | null> {
  const { canceled, filePaths } = await dialog.showOpenDialog(parent, {
    title: translate(language, 'desktop.choose.watchedFolder'),
    properties: ['openDirectory', 'createDirectory'],
  })
  return canceled ? null : (filePaths[0] ?? null)
}

export function showAbout(parent: BrowserWindow, language: Language, databaseFile: string): void {
  void dialog.showMessageBox(parent, {
    type: 'info',
    title: translate(language, 'desktop.menu.about'),
    message: `Collisonde ${version}`,
    detail: translate(language, 'desktop.about', {
      electron: process.versions.electron,
      databaseFile,
    }),
  })
}
