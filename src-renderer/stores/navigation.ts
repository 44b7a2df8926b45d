import { defineStore } from 'pinia'
import { ref } from 'vue'

/** In the order of the tabs, and of Ctrl+1, Ctrl+2 and so on. */
export const SCREEN_IDS = [
  'soundings',
  'time',
  'calibration',
  'paths',
  'sources',
  'events',
] as const
export type ScreenId = (typeof SCREEN_IDS)[number]

export const useNavigation = defineStore('navigation', () => {
  const screen = ref<ScreenId>('soundings')

  function open(id: ScreenId): void {
    screen.value = id
  }

  return { screen, open }
})
