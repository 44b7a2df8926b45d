import { greatest } from 'd3-array'
import { defineStore } from 'pinia'
import { computed, watch } from 'vue'
import type { SoundingSummary } from '../../../src-shared/model/records'
import { ask } from '../../stores/bridge'
import { latestLoader, throttled } from '../../stores/latest'
import { useLive } from '../../stores/live'
import { usePaths } from '../../stores/paths'
import { useSoundings } from '../../stores/soundings'
import { useTraceEditor } from './editor/trace-editor'

/** So long the last profile stays while the next is inverted, so that the plots do not blink. */
const INVERSION_WAIT_MS = 2000

interface Arrival {
  readonly pathId: number | undefined
  readonly arrivalUtcMs: number
  /** The time that the sounding carries; null for one from a folder. */
  readonly streamedUtcMs: number | null
}

/** Opens each live sounding of the current path, unless the operator is looking at another. */
export const useFollowing = defineStore('following', () => {
  const paths = usePaths()
  const live = useLive()
  const soundings = useSoundings()
  const editor = useTraceEditor()

  const sources = computed(() => live.feeding(paths.current?.id))
  const available = computed(() => sources.value.length > 0)
  const active = computed(() => available.value && !soundings.pinned && !editor.editing)

  // It outlives its source, or stopping one would go back to the older sounding of another.
  const lastArrival = computed<Arrival | undefined>((previous) => {
    const pathId = paths.current?.id
    const arrivals = sources.value.flatMap(({ settings, status }): Arrival[] => {
      if (status.lastArrivalUtcMs === null) return []
      const streamedUtcMs = settings.kind === 'folder' ? null : status.lastSoundingUtcMs
      return [{ pathId, arrivalUtcMs: status.lastArrivalUtcMs, streamedUtcMs }]
    })
    if (previous && previous.pathId === pathId) arrivals.push(previous)
    return greatest(arrivals, ({ arrivalUtcMs }) => arrivalUtcMs)
  })
  // A stream is followed by arrival, so that one wrong date cannot hold the display for ever.
  // A folder catches up in any order, so there it is the latest time that counts.
  const timeUtcMs = computed(
    () => lastArrival.value?.streamedUtcMs ?? paths.current?.lastUtcMs ?? null,
  )

  let waitingSinceMs: number | null = null

  function take(rows: readonly SoundingSummary[]): void {
    const row = rows.find(({ counted }) => counted) ?? rows.at(-1)
    if (!row || row.id === soundings.selectedId) return
    if (row.status === 'queued' && soundings.detail) {
      waitingSinceMs ??= Date.now()
      if (Date.now() - waitingSinceMs < INVERSION_WAIT_MS) return checkLater()
    }
    waitingSinceMs = null
    soundings.show(row)
  }

  const check = latestLoader(
    () => (active.value ? (paths.current?.id ?? null) : null),
    async (pathId) => {
      const fromUtcMs = timeUtcMs.value
      if (fromUtcMs === null) return undefined
      return ask('listSoundings', { pathId, fromUtcMs, toUtcMs: fromUtcMs + 1 })
    },
    take,
  )
  const checkLater = throttled(INVERSION_WAIT_MS, check)

  function resume(): void {
    editor.editing = false
    soundings.pinned = false
  }

  /** Brings up the soundings screen at a path's newest sounding. */
  async function watchPath(pathId: number): Promise<void> {
    await soundings.reveal(pathId, null)
    resume()
  }

  watch([active, timeUtcMs, () => paths.current?.id], check)
  // The edited sounding stays after the editor closes: its new profile is what the edit was for.
  watch(
    () => editor.editing,
    (editing) => void (soundings.pinned ||= editing),
    { flush: 'sync' },
  )

  return { available, active, check, resume, watchPath }
})
