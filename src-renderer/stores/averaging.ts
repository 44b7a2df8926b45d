import { defineStore } from 'pinia'
import { computed, ref } from 'vue'
import type { EstimateKind } from '../../src-shared/charts/collisions'
import { usePreferences } from './preferences'

const DEFAULT_WINDOW_MINUTES = 60

/** Which estimate of ν every screen shows. */
export const useAveraging = defineStore('averaging', () => {
  const { t } = usePreferences()
  const kind = ref<EstimateKind>('average')
  const windowMinutes = ref(DEFAULT_WINDOW_MINUTES)
  /** Null unless the day solution is chosen. */
  const minutes = computed(() => (kind.value === 'average' ? windowMinutes.value : null))
  /** The recurrence is not stored, so plots against time show single soundings in its place. */
  const kindInTime = computed(() => (kind.value === 'average' ? 'average' : 'sounding'))

  /** Says in a plot's title, and so in its saved picture, what it shows. */
  const titled = (title: string, shown: EstimateKind = kindInTime.value): string =>
    t(`chart.title.of.${shown}`, { title, minutes: windowMinutes.value })

  return { kind, windowMinutes, minutes, kindInTime, titled }
})
