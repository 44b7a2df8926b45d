import { app, Menu, nativeImage, Notification, Tray } from 'electron'
import iconDataUrl from '../../resources/icon.png?inline'
import { translate, type Language } from '../../src-shared/locales/translate'

const ICON_SIZE = process.platform === 'darwin' ? 18 : 32

/** What the operator sees of the application while its window is closed. */
export class StationTray {
  private readonly tray = new Tray(
    nativeImage.createFromDataURL(iconDataUrl).resize({ width: ICON_SIZE }),
  )
  /** One that is collected no longer answers a click. */
  private notification: Notification | null = null

  constructor(private readonly show: () => void) {
    this.tray.on('click', show)
  }

  setLanguage(language: Language): void {
    this.tray.setContextMenu(
      Menu.buildFromTemplate([
        { label: translate(language, 'desktop.tray.show'), click: this.show },
        { type: 'separator' },
        { label: translate(language, 'desktop.quit'), click: () => app.quit() },
      ]),
    )
  }

  setToolTip(text: string): void {
    this.tray.setToolTip(text)
  }

  /** Replaces the one before, so that a month's alarms do not pile up on the screen. */
  notify(title: string, text: string, urgent: boolean): void {
    if (!Notification.isSupported()) return
    // Linux's notification servers read markup in the body.
    const body =
      process.platform === 'linux' ? text.replaceAll('<', '‹').replaceAll('>', '›') : text
    this.notification?.close()
    this.notification = new Notification({ title, body, urgency: urgent ? 'critical' : 'normal' })
    this.notification.on('click', this.show)
    this.notification.show()
  }
}
