import { defineStore } from 'pinia'
import { computed, reactive, ref, shallowRef, watch } from 'vue'
import type { Message } from '../../../src-shared/model/message'
import { useImports } from '../../stores/imports'
import { useNavigation } from '../../stores/navigation'
import { usePaths } from '../../stores/paths'
import { draftOf, readDraft, type Draft, type FieldName } from './draft'

const NEW = 0

/** The path form. Unsaved edits outlive a visit to another screen or another path. */
export const usePathEditor = defineStore('pathEditor', () => {
  const paths = usePaths()
  const creating = ref(false)
  const edits = reactive(new Map<number, Partial<Draft>>())
  const saved = ref(false)
  const saving = ref(false)
  const refusal = shallowRef<Message | null>(null)

  /** Null for a new path. */
  const path = computed(() => (creating.value ? null : paths.current))
  const id = computed(() => path.value?.id ?? NEW)
  const stored = computed(() => path.value?.settings ?? {})
  const draft = computed((): Draft => ({ ...draftOf(stored.value), ...edits.get(id.value) }))
  const changed = computed(
    () => JSON.stringify(draft.value) !== JSON.stringify(draftOf(stored.value)),
  )
  const reading = computed(() => readDraft(draft.value, stored.value))

  function forgetOutcome(): void {
    saved.value = false
    refusal.value = null
  }

  function edit(name: FieldName, text: string): void {
    edits.set(id.value, { ...edits.get(id.value), [name]: text })
    forgetOutcome()
  }

  function forget(name: FieldName): void {
    delete edits.get(id.value)?.[name]
  }

  function discard(): void {
    edits.delete(id.value)
    creating.value = false
    forgetOutcome()
  }

  function startNew(): void {
    creating.value = true
    useNavigation().open('paths')
  }

  async function save(): Promise<void> {
    const { settings } = reading.value
    if (!settings || saving.value) return
    const pathId = id.value
    saving.value = true
    try {
      const reply = await (pathId === NEW
        ? window.collisonde.call('createPath', { settings })
        : window.collisonde.call('updatePath', { pathId, settings }))
      refusal.value = reply.ok ? null : reply.reason
      if (!reply.ok) return
      await paths.refresh()
      edits.delete(pathId)
      paths.choose(reply.value.id)
      creating.value = false
      saved.value = true
      if (pathId === NEW) useImports().offerPath(reply.value.id)
    } finally {
      saving.value = false
    }
  }

  watch(
    () => paths.current?.id,
    () => (creating.value = false),
    { flush: 'sync' },
  )
  watch(id, forgetOutcome, { flush: 'sync' })

  return {
    path,
    draft,
    changed,
    reading,
    saved,
    saving,
    refusal,
    edit,
    forget,
    discard,
    startNew,
    save,
  }
})
