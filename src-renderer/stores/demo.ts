import { defineStore } from 'pinia'
import { ref } from 'vue'
import { ask } from './bridge'
import { useSoundings } from './soundings'

export const useDemo = defineStore('demo', () => {
  const busy = ref(false)

  async function open(): Promise<void> {
    if (busy.value) return
    busy.value = true
    try {
      const path = await ask('loadDemoDay')
      if (path) await useSoundings().reveal(path.id, path.firstUtcMs)
    } finally {
      busy.value = false
    }
  }

  return { busy, open }
})
