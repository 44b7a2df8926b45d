import { computed, ref, type ComputedRef } from 'vue'
import { message, type Message } from '../../../src-shared/model/message'
import type { TimeRange } from '../../../src-shared/model/records'
import type { CollisionMap } from '../../../src-shared/model/time-maps'
import { MINUTE_MS } from '../../../src-shared/model/time'
import { MAX_AVERAGED_COLUMNS } from '../../../src-shared/model/time-views'
import { useAveraging } from '../../stores/averaging'
import { ask } from '../../stores/bridge'
import { usePreferences } from '../../stores/preferences'
import { useTimeControl } from './control'
import { lengthText } from './range'
import { MAX_COLUMNS, rangeOf, useRangeData, type Loaded } from './range-data'

/** So few that a change of range is soon obeyed, and enough to occupy several workers. */
const WINDOWS_PER_CALL = 4
/** A range may cut a window at either end. */
const MAX_WINDOWS = MAX_AVERAGED_COLUMNS - 8

interface CollisionData {
  readonly loaded: ComputedRef<Loaded<CollisionMap> | null>
  /** Stands in the place of the plots. */
  readonly obstacle: ComputedRef<Message | undefined>
}

/** The map of ν over the control's range: single soundings, or the chosen averages. */
export function useCollisionData(): CollisionData {
  const { t } = usePreferences()
  const control = useTimeControl()
  const averaging = useAveraging()
  const percent = ref<number | null>(null)
  const longestMs = computed(() => MAX_WINDOWS * (averaging.minutes ?? Infinity) * MINUTE_MS)

  /** Fills the cache a few windows at a time, so that there is progress to show and a place to stop. */
  async function averagedMap(
    range: TimeRange,
    minutes: number,
    isWanted: () => boolean,
  ): Promise<CollisionMap | undefined> {
    const stepMs = WINDOWS_PER_CALL * minutes * MINUTE_MS
    try {
      for (let { fromUtcMs } = range; fromUtcMs < range.toUtcMs; fromUtcMs += stepMs) {
        percent.value = Math.floor(
          (100 * (fromUtcMs - range.fromUtcMs)) / (range.toUtcMs - range.fromUtcMs),
        )
        const toUtcMs = Math.min(fromUtcMs + stepMs, range.toUtcMs)
        const part = await ask('averagedMap', { ...range, fromUtcMs, toUtcMs, minutes })
        if (!part || !isWanted()) return undefined
      }
      return await ask('averagedMap', { ...range, minutes })
    } finally {
      percent.value = null
    }
  }

  const data = useRangeData(
    () =>
      control.query && control.lengthMs <= longestMs.value
        ? { ...control.query, minutes: averaging.minutes }
        : null,
    (key, isWanted) =>
      key.minutes === null
        ? ask('collisionMap', { ...rangeOf(key), maxColumns: MAX_COLUMNS })
        : averagedMap(rangeOf(key), key.minutes, isWanted),
  )
  const loaded = computed(() => (data.value?.key.minutes === averaging.minutes ? data.value : null))

  const obstacle = computed(() => {
    const { minutes } = averaging
    if (minutes === null) return undefined
    if (control.lengthMs > longestMs.value)
      return message('time.average.tooLong', { minutes, span: lengthText(t, longestMs.value) })
    // A live range creeps on, and its plots should not blink at each step.
    const shown = loaded.value?.timesUtcMs
    const isCurrent =
      shown &&
      shown.max - shown.min === control.lengthMs &&
      (control.isLive || shown.max === control.range.max)
    return percent.value === null || isCurrent
      ? undefined
      : message('time.average.progress', { percent: percent.value })
  })

  return { loaded, obstacle }
}
