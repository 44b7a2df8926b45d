<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue'
import { utcClock, utcDate } from '../../../src-shared/charts/labels'
import { LOG_LEVELS, type LogLevel, type LogRecord } from '../../../src-shared/model/log'
import ChoiceButtons from '../../parts/ChoiceButtons.vue'
import { ask } from '../../stores/bridge'
import { latestLoader } from '../../stores/latest'
import { useLive } from '../../stores/live'
import { usePaths } from '../../stores/paths'
import { usePreferences } from '../../stores/preferences'
import AlertThresholds from './AlertThresholds.vue'

const PAGE_ROWS = 200
const GLYPHS: Readonly<Record<LogLevel, string>> = { info: '·', warning: '▲', alarm: '✕' }

const { t, say } = usePreferences()
const paths = usePaths()
const live = useLive()

const minLevel = ref<LogLevel>('info')
/** Where each page after the first begins. An older page stands still as events come. */
const pageStarts = shallowRef<readonly number[]>([])
/** One more than is shown, which tells whether there is an older page. */
const entries = shallowRef<readonly LogRecord[] | null>(null)

const levels = computed(() =>
  LOG_LEVELS.map((value) => ({ value, label: t(`live.events.from.${value}`) })),
)
const pathName = (pathId: number | null): string =>
  paths.all.find(({ id }) => id === pathId)?.name ?? ''

const load = latestLoader(
  () => ({ minLevel: minLevel.value, beforeId: pageStarts.value.at(-1), limit: PAGE_ROWS + 1 }),
  (query) => ask('listLog', query),
  (loaded) => (entries.value = loaded),
)
watch(minLevel, () => (pageStarts.value = []))
watch([pageStarts, () => live.logRevision], load, { immediate: true })
</script>

<template>
  <div class="screen">
    <header>
      <h1>{{ t('live.screen.events') }}</h1>
      <ChoiceButtons
        v-model="minLevel"
        :label="t('live.events.level')"
        :choices="levels"
        data-test="levels"
      />
      <template v-if="entries && (pageStarts.length || entries.length > PAGE_ROWS)">
        <button :disabled="!pageStarts.length" @click="pageStarts = pageStarts.slice(0, -1)">
          {{ t('live.events.newer') }}
        </button>
        <button
          :disabled="entries.length <= PAGE_ROWS"
          @click="pageStarts = [...pageStarts, entries[PAGE_ROWS - 1].id]"
        >
          {{ t('live.events.older') }}
        </button>
      </template>
      <div class="thresholds"><AlertThresholds /></div>
    </header>
    <div :key="pageStarts.length" class="panel log" tabindex="0">
      <table v-if="entries?.length">
        <thead>
          <tr class="muted">
            <th>UTC</th>
            <th>{{ t('live.events.level') }}</th>
            <th>{{ t('window.path') }}</th>
            <th>{{ t('live.events.subject') }}</th>
            <th>{{ t('live.events.event') }}</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="entry in entries.slice(0, PAGE_ROWS)" :key="entry.id" data-test="event">
            <td>{{ utcDate(entry.timeUtcMs) }} {{ utcClock(entry.timeUtcMs) }}</td>
            <td :class="entry.level">
              {{ GLYPHS[entry.level] }} {{ t(`live.level.${entry.level}`) }}
            </td>
            <td>{{ pathName(entry.pathId) }}</td>
            <td>{{ entry.subject }}</td>
            <td>{{ say(entry.message) }}</td>
          </tr>
        </tbody>
      </table>
      <p v-else class="muted">{{ t(entries ? 'live.events.empty' : 'window.loading') }}</p>
    </div>
  </div>
</template>

<style scoped>
.screen {
  grid-template-rows: 36px minmax(0, 1fr);
}
header {
  display: flex;
  gap: 12px;
  align-items: center;
  padding-left: 4px;
}
header > button:first-of-type,
.thresholds:not(button + *) {
  margin-left: auto;
}
.log {
  overflow-y: auto;
}
.log > p {
  padding: 48px;
  text-align: center;
}
table {
  width: 100%;
  table-layout: fixed;
  border-spacing: 0;
}
th,
td {
  padding: 5px 10px;
  overflow-wrap: anywhere;
  text-align: left;
  vertical-align: top;
  border-bottom: 1px solid var(--border);
}
th {
  position: sticky;
  top: 0;
  width: 165px;
  font-weight: 400;
  background: var(--panel);
}
th:nth-child(4) {
  width: 20%;
}
th:last-child {
  width: auto;
}
.info {
  color: var(--muted);
}
.warning {
  color: var(--caution);
}
.alarm {
  font-weight: 600;
  color: var(--bad);
}
</style>
