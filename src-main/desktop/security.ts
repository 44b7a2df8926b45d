import { app, session } from 'electron'
import { isPageUrl } from './page-files'

const NEVER_LEAVES_THE_PROCESS = /^(data|blob|devtools):/

/** Denies what Electron allows by default, for every window that is opened afterwards. */
export function lockDown(): void {
  const { defaultSession } = session
  defaultSession.setPermissionRequestHandler((_contents, _permission, grant) => grant(false))
  defaultSession.setPermissionCheckHandler(() => false)
  // The spell checker would download dictionaries.
  defaultSession.setSpellCheckerEnabled(false)
  defaultSession.setSpellCheckerLanguages([])
  defaultSession.webRequest.onBeforeRequest(({ url }, decide) =>
    decide({ cancel: !isPageUrl(url) && !NEVER_LEAVES_THE_PROCESS.test(url) }),
  )
  app.on('web-contents-created', (_event, contents) => {
    contents.on('will-frame-navigate', (event) => event.preventDefault())
    contents.on('will-attach-webview', (event) => event.preventDefault())
    contents.setWindowOpenHandler(() => ({ action: 'deny' }))
  })
}
