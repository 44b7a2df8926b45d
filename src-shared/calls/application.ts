import { z } from 'zod'
import { LANGUAGES, type Language } from '../locales/translate'
import type { ScreenId } from '../screens'
import { nothing, takes } from './declare'

export interface ApplicationInfo {
  readonly version: string
  readonly language: Language
  readonly databaseFile: string
}

/** Menu items that the page carries out, so that each action has one implementation. */
export type MenuCommand =
  | 'importFiles'
  | 'importFolder'
  | 'loadDemoDay'
  | 'pathSettings'
  | 'newPath'
  | 'nextPath'
  | 'addSource'
  | 'toggleSimulator'
  | 'toggleTheme'
  | 'shortcuts'

export type ApplicationEvent =
  | { readonly type: 'menu'; readonly command: MenuCommand }
  | { readonly type: 'screen'; readonly screen: ScreenId }
  | { readonly type: 'language'; readonly language: Language }

export const applicationCalls = {
  applicationInfo: takes(nothing).gives<ApplicationInfo>(),
  /** Remembered, and applied to menus and dialogs; a `language` event follows. */
  setLanguage: takes(z.strictObject({ language: z.enum(LANGUAGES) })).gives<null>(),
  getStartAtLogin: takes(nothing).gives<boolean>(),
  /** Gives what the system then says. */
  setStartAtLogin: takes(z.strictObject({ enabled: z.boolean() })).gives<boolean>(),
}
