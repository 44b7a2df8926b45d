import { onUnmounted, ref, type Ref } from 'vue'

/** The time in UTC milliseconds, renewed each second while a component is on screen. */
export function useNow(): Readonly<Ref<number>> {
  const nowUtcMs = ref(Date.now())
  const timer = setInterval(() => (nowUtcMs.value = Date.now()), 1000)
  onUnmounted(() => clearInterval(timer))
  return nowUtcMs
}
