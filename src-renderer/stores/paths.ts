import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import type { PathRecord } from '../../src-shared/model/records'
import { ask } from './bridge'
import { latestLoader } from './latest'

const PATH_KEY = 'pathId'

/** The station's paths, and the one that every screen shows. */
export const usePaths = defineStore('paths', () => {
  const all = shallowRef<readonly PathRecord[]>([])
  const chosenId = ref(Number(localStorage.getItem(PATH_KEY)))

  const real = computed(() => all.value.filter(({ simulated }) => !simulated))
  const current = computed(
    (): PathRecord | null =>
      all.value.find(({ id }) => id === chosenId.value) ?? real.value[0] ?? all.value[0] ?? null,
  )

  function choose(pathId: number): void {
    chosenId.value = pathId
    localStorage.setItem(PATH_KEY, String(pathId))
  }

  const refresh = latestLoader(
    () => 'all',
    () => ask('listPaths'),
    (paths) => {
      // A path that arrives later must not take the place of the one on screen.
      if (current.value) chosenId.value = current.value.id
      all.value = paths
    },
  )

  return { all, real, current, choose, refresh }
})
