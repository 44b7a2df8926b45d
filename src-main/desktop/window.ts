import { BrowserWindow, nativeImage, screen, type IpcMainInvokeEvent } from 'electron'
import iconDataUrl from '../../resources/icon.png?inline'
import type { ApiEvent } from '../../src-shared/api'
import { EVENT_CHANNEL } from '../../src-shared/calls/channels'
import { isPageUrl, PAGE_URL } from './page-files'

const PREFERRED_SIZE = { width: 1440, height: 900 }
const RELOAD_DELAY_MS = 1000

export class MainWindow {
  readonly browserWindow: BrowserWindow

  constructor(preload: string, show: boolean) {
    const available = screen.getPrimaryDisplay().workAreaSize
    this.browserWindow = new BrowserWindow({
      title: 'Collisonde',
      show,
      icon: nativeImage.createFromDataURL(iconDataUrl),
      width: Math.min(PREFERRED_SIZE.width, available.width),
      height: Math.min(PREFERRED_SIZE.height, available.height),
      minWidth: 960,
      minHeight: 600,
      backgroundColor: '#12161c',
      webPreferences: {
        preload,
        sandbox: true,
        contextIsolation: true,
        nodeIntegration: false,
        spellcheck: false,
      },
    })
    const { webContents } = this.browserWindow
    webContents.on('preload-error', (_event, _file, error) => console.error(error))
    // The page keeps nothing of its own, so loading it again is a full recovery.
    webContents.on('render-process-gone', (_event, { reason }) => {
      console.error(`The window's process ended (${reason}); loading the page again.`)
      setTimeout(() => this.load(), RELOAD_DELAY_MS)
    })
  }

  load(): void {
    if (this.browserWindow.isDestroyed()) return
    this.browserWindow.loadURL(PAGE_URL).catch((error: unknown) => console.error(error))
  }

  send(event: ApiEvent): void {
    if (this.browserWindow.isDestroyed() || this.browserWindow.webContents.isCrashed()) return
    this.browserWindow.webContents.send(EVENT_CHANNEL, event)
  }

  /** True only for our own page, in the top frame of this window. */
  isSenderOf({ sender, senderFrame }: IpcMainInvokeEvent): boolean {
    return (
      !this.browserWindow.isDestroyed() &&
      sender === this.browserWindow.webContents &&
      senderFrame?.parent === null &&
      isPageUrl(senderFrame.url)
    )
  }

  bringToFront(): void {
    if (this.browserWindow.isDestroyed()) return
    if (this.browserWindow.isMinimized()) this.browserWindow.restore()
    this.browserWindow.show()
  }
}
