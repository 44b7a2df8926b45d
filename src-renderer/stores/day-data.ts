import { onScopeDispose, shallowRef, watch, type ShallowRef } from 'vue'
import type { DayFindings } from '../../src-shared/model/day-solution'
import { ask } from './bridge'
import { latestLoader, throttled } from './latest'
import { useSoundings } from './soundings'

const REFRESH_MS = 1000

/**
 * Something computed from the open day's soundings, loaded again as they change.
 * Null until the reply for what is `wanted` is there. It stops with the component that uses it.
 */
export function useDayData<Key, Value>(
  wanted: () => Key | null,
  load: (key: Key) => Promise<Value | undefined>,
): Readonly<ShallowRef<Value | null>> {
  const soundings = useSoundings()
  const data = shallowRef<Value | null>(null)
  let stopped = false
  const refresh = latestLoader(
    () => (stopped ? null : wanted()),
    load,
    (loaded) => (data.value = loaded),
  )

  watch(
    () => JSON.stringify(wanted()),
    () => {
      data.value = null
      void refresh()
    },
    { immediate: true, flush: 'sync' },
  )
  watch(() => soundings.revision, throttled(REFRESH_MS, refresh))
  onScopeDispose(() => (stopped = true))
  return data
}

/** What the open day's solution says of the station. Null while there is none. */
export function useDayFindings(): Readonly<ShallowRef<DayFindings | null>> {
  const soundings = useSoundings()
  return useDayData(
    () => soundings.range,
    ({ pathId, fromUtcMs }) => ask('getDayFindings', { pathId, timeUtcMs: fromUtcMs }),
  )
}
