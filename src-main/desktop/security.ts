import { app, session, type Session, type WebContents } from 'electron'
import { isPageUrl } from './page-files'

const NEVER_LEAVES_THE_PROCESS = /^(data|blob|devtools):/

function restrictSession(restricted: Session): void {
  restricted.setPermissionRequestHandler((_contents, _permission, grant) => grant(false))
  restricted.setPermissionCheckHandler(() => false)
  restricted.setDevicePermissionHandler(() => false)
  // Files are saved by the main process, where its own dialog said.
  restricted.on('will-download', (event) => event.preventDefault())
  // The spell checker would download dictionaries.
  restricted.setSpellCheckerEnabled(false)
  restricted.setSpellCheckerLanguages([])
  restricted.webRequest.onBeforeRequest(({ url }, decide) =>
    decide({ cancel: !isPageUrl(url) && !NEVER_LEAVES_THE_PROCESS.test(url) }),
  )
}

function restrictContents(contents: WebContents): void {
  contents.on('will-frame-navigate', (event) => event.preventDefault())
  contents.on('will-attach-webview', (event) => event.preventDefault())
  contents.setWindowOpenHandler(() => ({ action: 'deny' }))
  // Neither the content policy nor the request filter sees WebRTC.
  contents.setWebRTCIPHandlingPolicy('disable_non_proxied_udp')
}

/** Denies what Electron allows by default, for every session and every window opened afterwards. */
export function lockDown(): void {
  restrictSession(session.defaultSession)
  app.on('session-created', restrictSession)
  app.on('web-contents-created', (_event, contents) => restrictContents(contents))
}
