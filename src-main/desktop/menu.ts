import { dirname } from 'node:path'
import { app, Menu, shell, type MenuItemConstructorOptions as Item } from 'electron'
import type { MenuCommand } from '../../src-shared/calls/application'
import type { MessageKey } from '../../src-shared/locales/en'
import { LANGUAGES, translate } from '../../src-shared/locales/translate'
import { SCREEN_LIST } from '../../src-shared/screens'
import { showAbout } from './dialogs'
import type { Preferences } from './preferences'
import type { MainWindow } from './window'

interface MenuContext {
  readonly window: MainWindow
  readonly preferences: Preferences
  readonly databaseFile: string
}

const SEPARATOR: Item = { type: 'separator' }
const EDIT_ROLES = ['undo', 'redo', 'cut', 'copy', 'paste', 'selectAll'] as const
const VIEW_ROLES = ['zoomIn', 'zoomOut', 'resetZoom', 'togglefullscreen'] as const
type Role = (typeof EDIT_ROLES | typeof VIEW_ROLES)[number] | 'toggleDevTools'

export function installMenu({ window, preferences, databaseFile }: MenuContext): void {
  const text = (key: MessageKey): string => translate(preferences.language, key)
  const builtIn = (role: Role): Item => ({ role, label: text(`desktop.menu.${role}`) })
  const forPage = (command: MenuCommand, accelerator?: string): Item => ({
    id: command,
    label: text(`desktop.menu.${command}`),
    accelerator,
    click: () => window.send({ type: 'menu', command }),
  })
  const languages = LANGUAGES.map((language): Item => ({
    id: `language-${language}`,
    type: 'radio',
    label: translate(language, 'desktop.languageName'),
    checked: language === preferences.language,
    click: () => preferences.setLanguage(language),
  }))

  const file: Item[] = [
    forPage('importFiles', 'CmdOrCtrl+O'),
    forPage('importFolder', 'CmdOrCtrl+Shift+O'),
    forPage('loadDemoDay'),
    SEPARATOR,
    {
      label: text('desktop.openDataFolder'),
      click: () => void shell.openPath(dirname(databaseFile)),
    },
    SEPARATOR,
    { role: 'quit', label: text('desktop.quit') },
  ]
  const station: Item[] = [
    forPage('newPath', 'CmdOrCtrl+N'),
    forPage('pathSettings', 'CmdOrCtrl+,'),
    forPage('nextPath', 'CmdOrCtrl+P'),
    SEPARATOR,
    forPage('addSource', 'CmdOrCtrl+Shift+N'),
    forPage('toggleSimulator'),
  ]
  const screens = SCREEN_LIST.map(({ id, title, key }): Item => ({
    id: `screen-${id}`,
    label: text(title),
    accelerator: `CmdOrCtrl+${key}`,
    click: () => window.send({ type: 'screen', screen: id }),
  }))
  const view: Item[] = [
    ...screens,
    SEPARATOR,
    forPage('toggleTheme', 'CmdOrCtrl+T'),
    { label: text('desktop.menu.language'), submenu: languages },
    SEPARATOR,
    ...VIEW_ROLES.map(builtIn),
    ...(app.isPackaged ? [] : [builtIn('toggleDevTools')]),
  ]
  const about: Item = {
    id: 'about',
    label: text('desktop.menu.about'),
    click: () => showAbout(window.browserWindow, preferences.language, databaseFile),
  }
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(process.platform === 'darwin' ? [{ role: 'appMenu' } as const] : []),
      { label: text('desktop.menu.file'), submenu: file },
      { label: text('desktop.menu.edit'), submenu: EDIT_ROLES.map(builtIn) },
      { label: text('desktop.menu.view'), submenu: view },
      { label: text('desktop.menu.station'), submenu: station },
      { label: text('desktop.menu.help'), submenu: [forPage('shortcuts', 'F1'), about] },
    ]),
  )
}
