import { defineStore } from 'pinia'
import { ref, watch } from 'vue'

/** How many soundings, of all paths, wait for inversion. */
export const useQueue = defineStore('queue', () => {
  const count = ref(0)
  /** The most that have waited since the queue was last empty: the whole of a progress bar. */
  const peak = ref(0)
  watch(count, (now) => (peak.value = now === 0 ? 0 : Math.max(peak.value, now)), { flush: 'sync' })
  return { count, peak }
})
