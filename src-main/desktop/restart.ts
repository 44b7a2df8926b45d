import { app, dialog, session } from 'electron'
import { translate, translateMessage } from '../../src-shared/locales/translate'
import { reasonOf } from './dispatch'
import { HIDDEN_SWITCH } from './login-item'
import type { Preferences } from './preferences'
import type { Recovery } from './recovery'
import type { Unattended } from './unattended'

/** A native box, for when there is no page or no station behind it. It is logged as well. */
export const messageBox =
  (preferences: Preferences): Recovery['ask'] =>
  async (headlineKey, paragraphs, buttons) => {
    const { language } = preferences
    const headline = translate(language, headlineKey)
    const detail = paragraphs.map((text) => translateMessage(language, text)).join('\n\n')
    console.warn(`${headline}\n${detail}`)
    const { response } = await dialog.showMessageBox({
      type: 'warning',
      title: 'Collisonde',
      message: headline,
      detail,
      buttons: buttons.map((key) => translate(language, key)),
      cancelId: 0,
      noLink: true,
    })
    return buttons[response]
  }

export function restart(): void {
  const args = process.argv.slice(1).filter((word) => word !== `--${HIDDEN_SWITCH}`)
  // An AppImage's own executable lies in a mount that goes with this process.
  app.relaunch({ args, execPath: process.env.APPIMAGE ?? process.execPath })
  app.exit()
}

/** A change that fails leaves the data as it was, and the restart then brings recording back. */
export const restarter =
  (unattended: Unattended, preferences: Preferences) =>
  async (change: () => unknown): Promise<void> => {
    try {
      await unattended.closeStation()
      session.defaultSession.flushStorageData()
      await change()
    } catch (error) {
      await messageBox(preferences)('data.notChanged', [reasonOf(error)], ['data.recovery.restart'])
    }
    restart()
  }
