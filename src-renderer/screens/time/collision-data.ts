import { computed, type ComputedRef } from 'vue'
import type { CollisionMap } from '../../../src-shared/model/time-maps'
import { useAveraging } from '../../stores/averaging'
import { ask } from '../../stores/bridge'
import { useTimeControl } from './control'
import { MAX_COLUMNS, useRangeData, type Loaded } from './range-data'

/** The map of ν over the control's range: the day solution's windows, or single soundings. */
export function useCollisionMap(): ComputedRef<Loaded<CollisionMap> | null> {
  const control = useTimeControl()
  const averaging = useAveraging()
  const data = useRangeData(
    () => control.query && { ...control.query, minutes: averaging.minutes },
    ({ minutes, ...range }) =>
      minutes === null
        ? ask('collisionMap', { ...range, maxColumns: MAX_COLUMNS })
        : ask('averagedMap', { ...range, minutes, maxColumns: MAX_COLUMNS }),
  )
  return computed(() => (data.value?.key.minutes === averaging.minutes ? data.value : null))
}
