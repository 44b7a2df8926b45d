import { defineStore } from 'pinia'
import { computed, watch } from 'vue'
import { followNewest, useNewest } from '../../stores/newest'
import { useSoundings } from '../../stores/soundings'
import { useTraceEditor } from './editor/trace-editor'

/** Opens each live sounding of the current path, unless the operator is looking at another. */
export const useFollowing = defineStore('following', () => {
  const newest = useNewest()
  const soundings = useSoundings()
  const editor = useTraceEditor()

  const available = computed(() => newest.sources.length > 0)
  const active = computed(() => available.value && !soundings.pinned && !editor.editing)

  const check = followNewest({
    active: () => active.value,
    shownId: () => soundings.selectedId,
    show: soundings.show,
  })

  function resume(): void {
    editor.editing = false
    soundings.pinned = false
  }

  /** Brings up the soundings screen at a path's newest sounding. */
  async function watchPath(pathId: number): Promise<void> {
    await soundings.reveal(pathId, null)
    resume()
  }

  // The edited sounding stays after the editor closes: its new profile is what the edit was for.
  watch(
    () => editor.editing,
    (editing) => void (soundings.pinned ||= editing),
    { flush: 'sync' },
  )

  return { available, active, check, resume, watchPath }
})
