<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue'
import { describeExport, describeSelection } from '../../../src-shared/model/housekeeping'
import { message } from '../../../src-shared/model/message'
import type { PathRecord, TimeRange } from '../../../src-shared/model/records'
import { readSpan } from '../../parts/dates'
import FormField from '../../parts/FormField.vue'
import { ask } from '../../stores/bridge'
import { usePaths } from '../../stores/paths'
import { usePreferences } from '../../stores/preferences'
import ConfirmDeletion, { type Question } from './ConfirmDeletion.vue'
import DataSection from './DataSection.vue'
import { labelOf, useHousekeeping } from './housekeeping'
import HousekeepingStatus from './HousekeepingStatus.vue'

const props = defineProps<{ path: PathRecord }>()
const { t, say } = usePreferences()
const { call } = window.collisonde
const work = useHousekeeping()
const paths = usePaths()

const typedFrom = ref('')
const typedTo = ref('')
const question = shallowRef<Question | null>(null)

const name = computed(() => labelOf(t, props.path))
const span = computed(() => readSpan(typedFrom.value, typedTo.value))
const usable = computed(() => !work.running && !span.value.errors.from && !span.value.errors.to)
const range = (): TimeRange => ({
  pathId: props.path.id,
  fromUtcMs: span.value.fromUtcMs ?? Number.MIN_SAFE_INTEGER,
  toUtcMs: span.value.toUtcMs ?? Number.MAX_SAFE_INTEGER,
})

const exportRange = (): Promise<void> =>
  work.run(
    'export.running',
    () => call('exportSoundings', range()),
    (report, begun) => (report ? describeExport(report) : begun ? message('export.stopped') : null),
  )

async function askAboutRange(): Promise<void> {
  const asked = range()
  const selection = await ask('selectSoundings', asked)
  if (!selection) return
  const { soundingCount, lastId } = selection
  work.outcome = soundingCount === 0 ? { ok: false, message: message('housekeeping.none') } : null
  if (soundingCount === 0) return
  question.value = {
    title: message('delete.title'),
    consequences: describeSelection(name.value, selection),
    button: message('delete.confirm', { count: soundingCount }),
    act: () =>
      work.run(
        'delete.running',
        () => call('deleteSoundings', { ...asked, lastId }),
        (count) => message('delete.done', { count }),
      ),
  }
}

async function askAboutPath(): Promise<void> {
  const about = { name: name.value }
  const reply = await call('selectPath', { pathId: props.path.id })
  work.outcome = reply.ok ? null : { ok: false, message: reply.reason }
  if (!reply.ok) return
  const { pathId, lastId } = reply.value
  const stays = (): boolean => paths.all.some(({ id }) => id === pathId)
  question.value = {
    title: message('delete.path.title', about),
    consequences: [
      message('delete.path.what', about),
      ...describeSelection(about.name, reply.value),
    ],
    button: message('delete.path.confirm'),
    act: () =>
      work.run(
        'delete.running',
        () => call('deletePath', { pathId, lastId }).finally(paths.refresh),
        (count) => message(stays() ? 'delete.done' : 'delete.path.done', { ...about, count }),
      ),
  }
}
</script>

<template>
  <DataSection :title="t('export.title')">
    <p class="muted">{{ t('export.help', { name }) }}</p>
    <div class="dates">
      <FormField
        v-model="typedFrom"
        name="soundingsFrom"
        :label="t('housekeeping.from')"
        :help="t('housekeeping.from.help')"
        unit="UTC"
        :error="span.errors.from && say(span.errors.from)"
      />
      <FormField
        v-model="typedTo"
        name="soundingsTo"
        :label="t('housekeeping.to')"
        :help="t('housekeeping.to.help')"
        unit="UTC"
        :error="span.errors.to && say(span.errors.to)"
      />
    </div>
    <div class="row">
      <button class="primary" :disabled="!usable" data-test="export-soundings" @click="exportRange">
        {{ t('export.button') }}
      </button>
      <button class="apart" :disabled="!usable" data-test="delete-soundings" @click="askAboutRange">
        {{ t('delete.button') }}
      </button>
      <button :disabled="!!work.running" data-test="delete-path" @click="askAboutPath">
        {{ t('delete.path.button') }}
      </button>
    </div>
    <HousekeepingStatus />
    <ConfirmDeletion v-model="question" />
  </DataSection>
</template>

<style scoped>
.dates {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 12px;
}
.apart {
  margin-left: auto;
}
</style>
