import { dirname, join } from 'node:path'
import { app, dialog, type BrowserWindow } from 'electron'
import { translate } from '../../src-shared/locales/translate'
import type { ChoosePlotFile } from './handlers/plots'
import type { Preferences } from './preferences'

/** The dialog opens where the last plot went. */
export function plotFileChooser(parent: BrowserWindow, preferences: Preferences): ChoosePlotFile {
  let folder: string | undefined
  return async (suggestedName, format) => {
    const { canceled, filePath } = await dialog.showSaveDialog(parent, {
      title: translate(preferences.language, 'plot.dialog'),
      defaultPath: join(folder ?? app.getPath('documents'), suggestedName),
      filters: [{ name: format.toUpperCase(), extensions: [format] }],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    })
    if (canceled || !filePath) return null
    folder = dirname(filePath)
    return filePath
  }
}
