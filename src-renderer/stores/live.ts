import { least } from 'd3-array'
import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import type { StorageAlarm } from '../../src-shared/model/log'
import { SIMULATOR_ID, type SourceRecord } from '../../src-shared/model/source-record'
import { troubleRank } from '../parts/link-state'
import { ask } from './bridge'
import { usePreferences } from './preferences'

/** The live sources with their status, and the storage alarm. Events keep them current. */
export const useLive = defineStore('live', () => {
  const sources = shallowRef<readonly SourceRecord[]>([])
  const alarm = shallowRef<StorageAlarm | null>(null)
  /** Rises whenever the event log grows. */
  const logRevision = ref(0)

  const running = computed(() => sources.value.filter(({ enabled }) => enabled))
  const worst = computed(() => least(running.value, ({ status }) => troubleRank(status)) ?? null)

  /** The running sources of a path, and those whose soundings were set apart on it. */
  const feeding = (pathId: number | undefined): SourceRecord[] =>
    running.value.filter((source) =>
      [source.pathId, source.lastStored?.pathId ?? source.pathId].some((id) => id === pathId),
    )

  const nameOf = ({ id, label }: SourceRecord): string =>
    id === SIMULATOR_ID ? usePreferences().t('live.simulator') : label

  async function load(): Promise<void> {
    const state = await ask('liveState')
    if (!state) return
    sources.value = state.sources
    alarm.value = state.alarm
  }

  return { sources, alarm, logRevision, running, worst, feeding, nameOf, load }
})
