import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import type { Range } from '../../../src-shared/charts/axes'
import { message, type Message } from '../../../src-shared/model/message'
import type { Coordinates } from '../../../src-shared/model/path'
import { DAY_MS } from '../../../src-shared/model/time'
import { sunlitSpans, type SunlitSpan } from '../../../src-shared/physics/daylight'
import { ask } from '../../stores/bridge'
import { latestLoader } from '../../stores/latest'
import { usePaths } from '../../stores/paths'
import { centredOn, lengthOf } from './range'

/** Beyond this, days and nights are too narrow to tell apart. */
const LONGEST_MARKED_DAYS = 62

const isTooLong = (range: Range): boolean => lengthOf(range) > LONGEST_MARKED_DAYS * DAY_MS

/** What the Sun's marks mean, or why there are none. */
export function sunNote(place: Coordinates | null, range: Range): Message {
  if (!place) return message('time.sun.noPlace')
  if (isTooLong(range)) return message('time.sun.tooLong', { days: LONGEST_MARKED_DAYS })
  const { min, max } = centredOn((range.min + range.max) / 2, Math.max(lengthOf(range), DAY_MS))
  const [first] = sunlitSpans(place, min, max)
  if (!first) return message('time.sun.polarNight')
  const neverSets = first.fromUtcMs === min && first.toUtcMs === max
  return message(neverSets ? 'time.sun.polarDay' : 'time.sun.key')
}

/** Daylight at the current path's midpoint. */
export const useSun = defineStore('sun', () => {
  const paths = usePaths()
  /** Undefined until the reply is there. */
  const place = shallowRef<Coordinates | null | undefined>()

  const load = latestLoader(
    () => paths.current?.id ?? null,
    (pathId) => ask('pathMidpoint', { pathId }),
    (loaded) => (place.value = loaded),
  )
  // A path without coordinates takes them from its soundings' files.
  const source = computed(() =>
    JSON.stringify([paths.current?.id, paths.current?.settings, !paths.current?.soundingCount]),
  )
  watch(
    source,
    () => {
      place.value = undefined
      void load()
    },
    { immediate: true },
  )

  const sunlit = (range: Range): SunlitSpan[] =>
    place.value && !isTooLong(range) ? sunlitSpans(place.value, range.min, range.max) : []

  return { place, sunlit }
})
