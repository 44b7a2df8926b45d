import { defineStore } from 'pinia'
import { computed, ref } from 'vue'
import { SIMULATOR_ID } from '../../src-shared/model/source-record'
import { ask } from './bridge'
import { useLive } from './live'
import { useNavigation } from './navigation'
import { usePaths } from './paths'

export const useSimulator = defineStore('simulator', () => {
  const live = useLive()
  const paths = usePaths()
  const busy = ref(false)
  const playing = computed(() => live.sources.some(({ id }) => id === SIMULATOR_ID))

  async function start(): Promise<void> {
    const source = await ask('startSimulator', {})
    if (!source) return
    await paths.refresh()
    paths.choose(source.pathId)
    useNavigation().open('overview')
  }

  async function toggle(): Promise<void> {
    if (busy.value) return
    busy.value = true
    try {
      await (playing.value ? ask('stopSimulator') : start())
    } finally {
      busy.value = false
    }
  }

  return { busy, playing, toggle }
})
