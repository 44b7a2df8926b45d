import { version } from '../../../package.json'
import type { Handlers } from '../../../src-shared/api'
import type { applicationCalls } from '../../../src-shared/calls/application'
import type { Preferences } from '../preferences'

export const applicationHandlers = (
  preferences: Preferences,
  databaseFile: string,
): Handlers<typeof applicationCalls> => ({
  applicationInfo: () => ({ version, language: preferences.language, databaseFile }),
  setLanguage({ language }) {
    preferences.setLanguage(language)
    return null
  },
})
