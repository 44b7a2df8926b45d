import { defineStore } from 'pinia'
import { computed, ref } from 'vue'
import { MINUTE_MS } from '../../src-shared/model/time'
import { ask } from './bridge'
import { useDayData } from './day-data'
import { useSoundings } from './soundings'

/** How long a window is averaged, and the average of the window that holds the open sounding. */
export const useAveraging = defineStore('averaging', () => {
  const soundings = useSoundings()
  /** Null shows single soundings. */
  const minutes = ref<number | null>(null)

  // Asked for by the window's start, so that stepping within a window asks nothing.
  const record = useDayData(
    () => {
      if (!soundings.detail || minutes.value === null) return null
      const { pathId, timeUtcMs } = soundings.detail
      const lengthMs = minutes.value * MINUTE_MS
      return {
        pathId,
        timeUtcMs: Math.floor(timeUtcMs / lengthMs) * lengthMs,
        minutes: minutes.value,
      }
    },
    (wanted) => ask('getAverage', wanted),
  )
  const average = computed(() => (record.value?.outcome?.ok ? record.value.outcome : null))

  return { minutes, record, average }
})
