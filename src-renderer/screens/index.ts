import type { Component } from 'vue'
import type { MessageKey } from '../../src-shared/locales/en'
import type { ScreenId } from '../stores/navigation'
import CalibrationScreen from './calibration/CalibrationScreen.vue'
import EventsScreen from './events/EventsScreen.vue'
import PathsScreen from './paths/PathsScreen.vue'
import SoundingsScreen from './soundings/SoundingsScreen.vue'
import SourcesScreen from './sources/SourcesScreen.vue'
import TimeScreen from './time/TimeScreen.vue'

export interface Screen {
  readonly title: MessageKey
  readonly component: Component
  /** Shown in the status line. */
  readonly keyHint?: MessageKey
}

/** A new screen is a folder here, a line below, and its name in `SCREEN_IDS`. */
export const SCREENS: Readonly<Record<ScreenId, Screen>> = {
  soundings: {
    title: 'window.screen.soundings',
    component: SoundingsScreen,
    keyHint: 'window.status.keys',
  },
  time: { title: 'window.screen.time', component: TimeScreen },
  calibration: { title: 'window.screen.calibration', component: CalibrationScreen },
  paths: { title: 'window.screen.paths', component: PathsScreen },
  sources: { title: 'live.screen.sources', component: SourcesScreen },
  events: { title: 'live.screen.events', component: EventsScreen },
}
