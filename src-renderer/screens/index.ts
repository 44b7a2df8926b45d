import type { Component } from 'vue'
import type { MessageKey } from '../../src-shared/locales/en'
import type { ScreenId } from '../../src-shared/screens'
import CalibrationScreen from './calibration/CalibrationScreen.vue'
import DataScreen from './data/DataScreen.vue'
import EventsScreen from './events/EventsScreen.vue'
import ModelScreen from './model/ModelScreen.vue'
import OverviewScreen from './overview/OverviewScreen.vue'
import PathsScreen from './paths/PathsScreen.vue'
import ReportsScreen from './reports/ReportsScreen.vue'
import SoundingsScreen from './soundings/SoundingsScreen.vue'
import SourcesScreen from './sources/SourcesScreen.vue'
import TimeScreen from './time/TimeScreen.vue'

export interface Screen {
  readonly component: Component
  /** Shown in the status line. */
  readonly keyHint?: MessageKey
  /** For a screen of the station group: an SVG path, stroked in a 16 × 16 box. */
  readonly icon?: string
}

/** A new screen is a folder here, a line below, and a line in `SCREEN_LIST`. */
export const SCREENS: Readonly<Record<ScreenId, Screen>> = {
  overview: { component: OverviewScreen, keyHint: 'overview.keys' },
  soundings: { component: SoundingsScreen, keyHint: 'window.status.keys' },
  time: { component: TimeScreen, keyHint: 'time.keys' },
  model: { component: ModelScreen, keyHint: 'model.keys' },
  reports: { component: ReportsScreen },
  sources: {
    component: SourcesScreen,
    icon: 'M8 15V7M5 9a4 4 0 1 1 6 0M3 11.5a7 7 0 0 1 0-10M13 11.5a7 7 0 0 0 0-10',
  },
  events: { component: EventsScreen, icon: 'M2 3h1M6 3h8M2 8h1M6 8h8M2 13h1M6 13h8' },
  calibration: { component: CalibrationScreen, icon: 'M2 13a7 7 0 1 1 12 0zM8 10l3-4' },
  paths: { component: PathsScreen, icon: 'M1 14h14M3 14C6-1 10-1 13 14' },
  data: {
    component: DataScreen,
    icon: 'M2 4c0-3 12-3 12 0s-12 3-12 0v8c0 3 12 3 12 0V4M2 8c0 3 12 3 12 0',
  },
}
