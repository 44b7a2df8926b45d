import { defineStore } from 'pinia'
import { ref } from 'vue'
import type { ScreenId } from '../../src-shared/screens'

export const useNavigation = defineStore('navigation', () => {
  const screen = ref<ScreenId>('overview')
  const helpOpen = ref(false)

  function open(id: ScreenId): void {
    screen.value = id
  }

  return { screen, helpOpen, open }
})
