import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import type { Message } from '../../../src-shared/model/message'
import type { SourceRecord } from '../../../src-shared/model/source-record'
import { useNavigation } from '../../stores/navigation'
import { usePaths } from '../../stores/paths'
import { draftOf, readDraft } from './draft'

/** The chosen source and its form. An open form outlives a visit to another screen. */
export const useSourceEditor = defineStore('sourceEditor', () => {
  const paths = usePaths()
  const chosenId = ref<number | null>(null)
  const isOpen = ref(false)
  /** Null for a new source. */
  const source = shallowRef<SourceRecord | null>(null)
  const name = ref('')
  const chosenPathId = ref<number | null>(null)
  const draft = ref(draftOf(null))
  const saving = ref(false)
  const refusal = shallowRef<Message | null>(null)

  const offeredPaths = computed(() =>
    paths.all.filter(({ id, simulated }) => !simulated || id === source.value?.pathId),
  )
  const pathId = computed((): number | null => {
    const offered = offeredPaths.value.map(({ id }) => id)
    const wanted = chosenPathId.value ?? paths.current?.id
    return offered.find((id) => id === wanted) ?? offered.at(0) ?? null
  })
  const reading = computed(() => readDraft(draft.value))

  function open(edited: SourceRecord | null): void {
    source.value = edited
    name.value = edited?.name ?? ''
    chosenPathId.value = edited?.pathId ?? null
    draft.value = draftOf(edited?.settings ?? null)
    isOpen.value = true
    useNavigation().open('sources')
  }

  async function save(): Promise<void> {
    const { settings } = reading.value
    if (!settings || pathId.value === null || saving.value) return
    const definition = { name: name.value, pathId: pathId.value, settings }
    saving.value = true
    try {
      const reply = await (source.value
        ? window.collisonde.call('changeSource', { sourceId: source.value.id, ...definition })
        : window.collisonde.call('addSource', definition))
      refusal.value = reply.ok ? null : reply.reason
      if (!reply.ok) return
      if (!source.value) paths.choose(definition.pathId)
      chosenId.value = reply.value.id
      isOpen.value = false
    } finally {
      saving.value = false
    }
  }

  watch([draft, name], () => (refusal.value = null), { deep: true })

  return {
    chosenId,
    isOpen,
    source,
    name,
    offeredPaths,
    chosenPathId,
    pathId,
    draft,
    reading,
    saving,
    refusal,
    open,
    save,
  }
})
