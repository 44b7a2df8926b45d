import { defineStore } from 'pinia'
import { computed } from 'vue'
import { MINUTE_MS } from '../../../src-shared/model/time'
import { useAveraging } from '../../stores/averaging'
import { ask } from '../../stores/bridge'
import { useDayData } from '../../stores/day-data'
import { useNavigation } from '../../stores/navigation'
import { useSoundings } from '../../stores/soundings'
import { estimateFor, type ShownEstimate } from './shown-estimate'

/** The chosen estimate of ν, for the open sounding and over the open day. */
export const useOpenEstimate = defineStore('open-estimate', () => {
  const [soundings, averaging, navigation] = [useSoundings(), useAveraging(), useNavigation()]
  const minutes = computed(() => (navigation.screen === 'soundings' ? averaging.minutes : null))

  // Asked for by the window's start, so that stepping within a window asks nothing.
  const record = useDayData(
    () => {
      if (!soundings.detail || minutes.value === null) return null
      const { pathId, timeUtcMs } = soundings.detail
      const lengthMs = minutes.value * MINUTE_MS
      const startUtcMs = Math.floor(timeUtcMs / lengthMs) * lengthMs
      return { pathId, timeUtcMs: startUtcMs, minutes: minutes.value }
    },
    (wanted) => ask('getAverage', wanted),
  )
  const solvedMap = useDayData(
    () =>
      soundings.range && minutes.value ? { ...soundings.range, minutes: minutes.value } : null,
    (wanted) => ask('averagedMap', wanted),
  )

  const shown = computed<ShownEstimate | null>((previous) => {
    if (!soundings.detail) return null
    // The last one stays until the window's reply is there, so that stepping does not blink.
    if (averaging.minutes && !record.value) return previous ?? null
    return estimateFor(averaging.kind, soundings.detail.result, record.value)
  })
  const average = computed(() => {
    const outcome = shown.value?.window?.outcome
    return outcome?.ok ? outcome : null
  })

  return { shown, average, solvedMap }
})
