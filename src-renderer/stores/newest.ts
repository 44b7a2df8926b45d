import { greatest } from 'd3-array'
import { defineStore } from 'pinia'
import { computed, watch } from 'vue'
import type { SoundingSummary } from '../../src-shared/model/records'
import { ask } from './bridge'
import { latestLoader, throttled } from './latest'
import { useLive } from './live'
import { usePaths } from './paths'

/** So long the last profile stays while the next is inverted, so that the plots do not blink. */
const INVERSION_WAIT_MS = 2000

interface Arrival {
  readonly pathId: number | undefined
  readonly arrivalUtcMs: number
  /** The time that the sounding carries; null for one from a folder. */
  readonly streamedUtcMs: number | null
}

/** Which sounding of the current path counts as its newest. */
export const useNewest = defineStore('newest', () => {
  const paths = usePaths()
  const live = useLive()

  const sources = computed(() => live.feeding(paths.current?.id))

  // It outlives its source, or stopping one would go back to the older sounding of another.
  const lastArrival = computed<Arrival | undefined>((previous) => {
    const pathId = paths.current?.id
    const arrivals = sources.value.flatMap(({ settings, status, lastStored }): Arrival[] => {
      // Simulated soundings from a measured path's source are set apart on another.
      if (status.lastArrivalUtcMs === null || (lastStored && lastStored.pathId !== pathId))
        return []
      const streamedUtcMs = settings.kind === 'folder' ? null : status.lastSoundingUtcMs
      return [{ pathId, arrivalUtcMs: status.lastArrivalUtcMs, streamedUtcMs }]
    })
    if (previous && previous.pathId === pathId && sources.value.length > 0) arrivals.push(previous)
    return greatest(arrivals, ({ arrivalUtcMs }) => arrivalUtcMs)
  })
  // A stream is followed by arrival, so that one wrong date cannot hold the display for ever.
  // A folder catches up in any order, so there it is the latest time that counts.
  const timeUtcMs = computed(
    () => lastArrival.value?.streamedUtcMs ?? paths.current?.lastUtcMs ?? null,
  )
  const arrivalUtcMs = computed(() => lastArrival.value?.arrivalUtcMs ?? null)

  return { sources, timeUtcMs, arrivalUtcMs }
})

interface Follower {
  readonly active: () => boolean
  /** The sounding that is on screen, or on its way there. */
  readonly shownId: () => number | null
  readonly show: (sounding: SoundingSummary) => void
}

/** Shows each new newest sounding. Gives the check, to be called when soundings have changed. */
export function followNewest({ active, shownId, show }: Follower): () => Promise<void> {
  const paths = usePaths()
  const newest = useNewest()
  let waitingSinceMs: number | null = null

  function take(rows: readonly SoundingSummary[]): void {
    const row = rows.find(({ counted }) => counted) ?? rows.at(-1)
    if (!row || row.id === shownId()) return
    if (row.status === 'queued' && shownId() !== null) {
      waitingSinceMs ??= Date.now()
      if (Date.now() - waitingSinceMs < INVERSION_WAIT_MS) return checkLater()
    }
    waitingSinceMs = null
    show(row)
  }

  const check = latestLoader(
    () => (active() ? (paths.current?.id ?? null) : null),
    async (pathId) => {
      const fromUtcMs = newest.timeUtcMs
      if (fromUtcMs === null) return undefined
      return ask('listSoundings', { pathId, fromUtcMs, toUtcMs: fromUtcMs + 1 })
    },
    take,
  )
  const checkLater = throttled(INVERSION_WAIT_MS, check)

  watch([active, () => newest.timeUtcMs, () => paths.current?.id], check)
  return check
}
