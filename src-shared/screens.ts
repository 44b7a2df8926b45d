import type { MessageKey } from './locales/en'

interface ScreenEntry {
  readonly id: string
  readonly title: MessageKey
  /** Screens of the ionosphere come first; those that set the station up are drawn smaller. */
  readonly group: 'ionosphere' | 'station'
  /** Opens it, with Ctrl. */
  readonly key: string
}

/** The window's screens, in the order of the tabs and the menu. */
export const SCREEN_LIST = [
  { id: 'overview', title: 'overview.screen', group: 'ionosphere', key: '1' },
  { id: 'soundings', title: 'window.screen.soundings', group: 'ionosphere', key: '2' },
  { id: 'time', title: 'window.screen.time', group: 'ionosphere', key: '3' },
  { id: 'reports', title: 'report.screen', group: 'ionosphere', key: '4' },
  { id: 'model', title: 'model.screen', group: 'ionosphere', key: '5' },
  { id: 'sources', title: 'live.screen.sources', group: 'station', key: '6' },
  { id: 'events', title: 'live.screen.events', group: 'station', key: '7' },
  { id: 'calibration', title: 'window.screen.calibration', group: 'station', key: '8' },
  { id: 'paths', title: 'window.screen.paths', group: 'station', key: '9' },
  { id: 'data', title: 'data.screen', group: 'station', key: 'D' },
] as const satisfies readonly ScreenEntry[]

export type ScreenId = (typeof SCREEN_LIST)[number]['id']
