import { defineStore } from 'pinia'
import { computed, shallowReactive } from 'vue'
import { succeeds } from '../../../stores/bridge'
import { useSoundings } from '../../../stores/soundings'
import { NO_HISTORY, recorded, redone, undone, type History, type Step } from './history'
import type { Points } from './operations'

/** Null is the original trace, so that a return to it is one more step to undo. */
type Edit = Points | null

const REMEMBERED_SOUNDINGS = 50

/** The open sounding's trace. Each change is saved at once, and each sounding has its own undo. */
export const useEdits = defineStore('edits', () => {
  const soundings = useSoundings()
  const histories = shallowReactive(new Map<number, History<Edit>>())
  /** Edits that the store has not given back yet. They hide whatever else arrives. */
  const pending = shallowReactive(new Map<number, { edit: Edit; refused: boolean }>())

  const id = computed(() => soundings.detail?.id ?? NaN)
  const history = computed(() => histories.get(id.value) ?? NO_HISTORY)
  const edit = computed((): Edit => {
    const waiting = pending.get(id.value)
    return waiting ? waiting.edit : (soundings.detail?.edit?.points ?? null)
  })

  async function save(soundingId: number, wanted: Edit): Promise<void> {
    const entry = { edit: wanted, refused: false }
    pending.set(soundingId, entry)
    const saved = await (wanted
      ? succeeds('saveEdit', { soundingId, points: [...wanted] })
      : succeeds('discardEdit', { soundingId }))
    if (saved) await soundings.loadDetail()
    if (pending.get(soundingId) !== entry) return
    if (saved) pending.delete(soundingId)
    else pending.set(soundingId, { edit: wanted, refused: true })
  }

  function take(step: Step<Edit> | null): void {
    if (!step || !soundings.detail) return
    histories.delete(id.value)
    histories.set(id.value, step.history)
    if (histories.size > REMEMBERED_SOUNDINGS) histories.delete([...histories.keys()][0])
    void save(id.value, step.state)
  }

  function change(state: Edit): void {
    if (state !== edit.value) take({ history: recorded(history.value, edit.value), state })
  }

  return {
    points: computed((): Points => edit.value ?? soundings.detail?.originalPoints ?? []),
    edited: computed(() => edit.value !== null),
    refused: computed(() => pending.get(id.value)?.refused ?? false),
    canUndo: computed(() => history.value.past.length > 0),
    canRedo: computed(() => history.value.future.length > 0),
    change,
    restore: (): void => change(null),
    undo: (): void => take(undone(history.value, edit.value)),
    redo: (): void => take(redone(history.value, edit.value)),
    retry: (): Promise<void> => save(id.value, edit.value),
  }
})
