import { dirname, join } from 'node:path'
import { app, dialog, type BrowserWindow } from 'electron'
import type { MessageKey } from '../../src-shared/locales/en'
import { translate } from '../../src-shared/locales/translate'
import type { Preferences } from './preferences'

/** The dialog opens where its last file went, and gives null if the operator cancels. */
export function saveDialog(
  parent: BrowserWindow,
  preferences: Preferences,
  title: MessageKey,
): (suggestedName: string, format: string) => Promise<string | null> {
  let folder: string | undefined
  return async (suggestedName, format) => {
    const { canceled, filePath } = await dialog.showSaveDialog(parent, {
      title: translate(preferences.language, title),
      defaultPath: join(folder ?? app.getPath('documents'), suggestedName),
      filters: [{ name: format.toUpperCase(), extensions: [format] }],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    })
    if (canceled || !filePath) return null
    folder = dirname(filePath)
    return filePath
  }
}
