import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import type { Range } from '../../../src-shared/charts/axes'
import type { TimeRange } from '../../../src-shared/model/records'
import { DAY_MS, HOUR_MS } from '../../../src-shared/model/time'
import { useLive } from '../../stores/live'
import { usePaths } from '../../stores/paths'
import { useSoundings } from '../../stores/soundings'
import {
  centredOn,
  clampLength,
  dayOf,
  endingAt,
  lengthOf,
  liveEnd,
  scaled,
  withLength,
} from './range'

/** A live range has no end of its own. */
interface Choice {
  readonly lengthMs: number
  readonly endUtcMs: number | null
}

/** The range of time that every time view shows. */
export const useTimeControl = defineStore('time-control', () => {
  const paths = usePaths()
  const live = useLive()
  const soundings = useSoundings()

  const chosen = shallowRef<Choice | null>(null)
  /** The screen keeps it current. */
  const nowUtcMs = ref(Date.now())
  /** The time under the pointer or the keyboard's cursor, marked on every plot. */
  const cursorUtcMs = ref<number | null>(null)

  const lastUtcMs = computed(() => paths.current?.lastUtcMs ?? null)
  const choice = computed((): Choice => {
    if (chosen.value) return chosen.value
    const dayUtcMs = soundings.dayUtcMs ?? lastUtcMs.value
    const isFed = live.feeding(paths.current?.id).length > 0
    return { lengthMs: DAY_MS, endUtcMs: isFed || dayUtcMs === null ? null : dayOf(dayUtcMs).max }
  })
  const isLive = computed(() => choice.value.endUtcMs === null)
  const lengthMs = computed(() => choice.value.lengthMs)
  // The simulator keeps a time of its own, and a sounder's clock may be a little fast.
  const presentUtcMs = computed(() => {
    const [now, last] = [nowUtcMs.value, lastUtcMs.value ?? nowUtcMs.value]
    return paths.current?.simulated || (last > now && last < now + HOUR_MS) ? last : now
  })
  const endUtcMs = computed(
    () => choice.value.endUtcMs ?? liveEnd(presentUtcMs.value, lengthMs.value),
  )
  const range = computed(() => endingAt(endUtcMs.value, lengthMs.value))
  const pathId = computed(() => paths.current?.id ?? null)
  const query = computed((): TimeRange | null =>
    pathId.value === null
      ? null
      : { pathId: pathId.value, fromUtcMs: range.value.min, toUtcMs: range.value.max },
  )

  function fix(wanted: Range): void {
    chosen.value = { lengthMs: lengthOf(wanted), endUtcMs: wanted.max }
  }

  function goLive(wantedMs = lengthMs.value): void {
    chosen.value = { lengthMs: clampLength(wantedMs), endUtcMs: null }
  }

  function setLength(wantedMs: number): void {
    if (isLive.value) goLive(wantedMs)
    else fix(withLength(range.value, wantedMs, lastUtcMs.value))
  }

  function zoom(factor: number): void {
    if (isLive.value) goLive(factor * lengthMs.value)
    else fix(scaled(range.value, factor))
  }

  function zoomTo(oneUtcMs: number, otherUtcMs: number): void {
    fix(centredOn((oneUtcMs + otherUtcMs) / 2, Math.abs(otherUtcMs - oneUtcMs)))
  }

  function step(count: 1 | -1): void {
    if (count < 0 || !isLive.value)
      fix(endingAt(endUtcMs.value + count * lengthMs.value, lengthMs.value))
  }

  function showLastDay(): void {
    if (lastUtcMs.value !== null) fix(dayOf(lastUtcMs.value))
  }

  watch(pathId, () => (chosen.value = null), { flush: 'sync' })

  return {
    nowUtcMs,
    cursorUtcMs,
    isLive,
    lengthMs,
    range,
    query,
    fix,
    goLive,
    setLength,
    zoom,
    zoomTo,
    step,
    showLastDay,
  }
})
