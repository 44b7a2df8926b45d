import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch, type ShallowRef } from 'vue'
import type { Reply } from '../../../src-shared/api'
import type { Method } from '../../../src-shared/model/result'
import type { Mode } from '../../../src-shared/model/sounding'
import {
  EXAMPLE_NOISE,
  PAPER_INPUTS,
  type ExperimentInputs,
} from '../../../src-shared/simulation/experiment-inputs'
import { latestLoader } from '../../stores/latest'
import { draftOf, readDraft } from './draft'
import type { GroupId } from './groups'
import type { SectionId } from './sections'

/** A pause in typing, after which the figures are computed anew. */
const PAUSE_MS = 250

interface Answer<Value> {
  readonly asked: string
  readonly reply: Reply<Value>
}

const keyOf = (inputs: ExperimentInputs | null): string => JSON.stringify(inputs && draftOf(inputs))

/** Keeps the answer to the latest of the inputs wanted; null wants none. */
function useAnswer<Value>(
  wanted: () => ExperimentInputs | null,
  call: (inputs: ExperimentInputs) => Promise<Reply<Value>>,
): ShallowRef<Answer<Value> | null> {
  const answer = shallowRef<Answer<Value> | null>(null)
  const load = latestLoader(
    wanted,
    async (inputs) => {
      const asked = keyOf(inputs)
      const isKnown = answer.value?.asked === asked && answer.value.reply.ok
      return isKnown ? undefined : { asked, reply: await call(inputs) }
    },
    (latest) => (answer.value = latest),
  )
  watch(wanted, load, { immediate: true })
  return answer
}

/** A store, so that the inputs and figures outlast a visit to another screen. */
export const useExperiment = defineStore('experiment', () => {
  const draft = ref(draftOf(PAPER_INPUTS))
  const section = ref<SectionId | null>('path')
  const group = ref<GroupId>('rays')
  const mode = ref<Mode>('O')
  const method = ref<Method>('recurrence')

  const reading = computed(() => readDraft(draft.value))
  /** The last valid inputs that stood for a pause. */
  const settled = shallowRef(PAPER_INPUTS)
  let pause: ReturnType<typeof setTimeout> | undefined
  watch(reading, ({ inputs }) => {
    clearTimeout(pause)
    if (inputs) pause = setTimeout(() => (settled.value = inputs), PAUSE_MS)
  })

  const experiment = useAnswer(
    () => settled.value,
    (inputs) => window.collisonde.call('runExperiment', inputs),
  )
  // Dozens of inversions, so only while they are looked at.
  const accuracy = useAnswer(
    () => (group.value === 'accuracy' ? settled.value : null),
    (inputs) => window.collisonde.call('studyAccuracy', inputs),
  )

  /** Whether what is on the screen belongs to what stands in the form. */
  const isCurrent = computed(() => {
    const typed = keyOf(reading.value.inputs)
    const shown = group.value === 'accuracy' ? [experiment, accuracy] : [experiment]
    return shown.every((answer) => answer.value?.asked === typed)
  })

  function reset(): void {
    draft.value = draftOf(PAPER_INPUTS)
  }

  function setExampleNoise(): void {
    const { noiseDbuvm, scatterDb, delaySigmaMs } = draftOf({ ...PAPER_INPUTS, ...EXAMPLE_NOISE })
    Object.assign(draft.value, { noiseDbuvm, scatterDb, delaySigmaMs })
    section.value = 'noise'
  }

  return {
    draft,
    section,
    group,
    mode,
    method,
    reading,
    experiment,
    accuracy,
    isCurrent,
    reset,
    setExampleNoise,
  }
})
