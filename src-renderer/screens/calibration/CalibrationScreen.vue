<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue'
import { responseChart } from '../../../src-shared/charts/response'
import type { CalibrationRecord } from '../../../src-shared/model/records'
import ChartPanel from '../../parts/ChartPanel.vue'
import { providePlotSubject, useOpenSubject } from '../../parts/plot-subject'
import SimulatedBadge from '../../parts/SimulatedBadge.vue'
import { ask } from '../../stores/bridge'
import { latestLoader } from '../../stores/latest'
import { usePaths } from '../../stores/paths'
import { usePreferences } from '../../stores/preferences'
import { useQueue } from '../../stores/queue'
import FirstRun from '../soundings/FirstRun.vue'
import AddCalibration from './AddCalibration.vue'
import CalibrationList from './CalibrationList.vue'
import LearntResponse from './LearntResponse.vue'

const preferences = usePreferences()
const { t } = preferences
const paths = usePaths()
const queue = useQueue()

const calibrations = shallowRef<readonly CalibrationRecord[] | null>(null)
const chosenId = ref<number | null>(null)
const shown = computed(
  () => calibrations.value?.find(({ id }) => id === chosenId.value) ?? calibrations.value?.[0],
)

const load = latestLoader(
  () => paths.current?.id ?? null,
  (pathId) => ask('listCalibrations', { pathId }),
  (loaded) => (calibrations.value = loaded),
)
// A change of calibration arrives as a change of its path.
watch(
  () => paths.current,
  (path, before) => {
    if (path?.id !== before?.id) calibrations.value = null
    void load()
  },
  { immediate: true },
)

const chart = computed(() => shown.value && responseChart(preferences.chartStyle, shown.value))

// A response belongs to no one sounding.
const openSubject = useOpenSubject()
providePlotSubject(() => ({ ...openSubject(), timeUtcMs: undefined }))
</script>

<template>
  <FirstRun v-if="!paths.current" />
  <div v-else :key="paths.current.id" class="screen">
    <header>
      <h1 class="one-line">{{ paths.current.name }}</h1>
      <SimulatedBadge v-if="paths.current.simulated" />
      <label v-if="queue.count > 0" data-test="recomputing">
        {{
          t('window.calibration.recomputing', { done: queue.peak - queue.count, total: queue.peak })
        }}
        <progress :value="queue.peak - queue.count" :max="queue.peak" />
      </label>
    </header>
    <AddCalibration class="add" :path="paths.current" @added="chosenId = $event" />
    <CalibrationList
      v-if="calibrations"
      :model-value="shown?.id ?? null"
      :path="paths.current"
      :calibrations="calibrations"
      @update:model-value="chosenId = $event"
    />
    <div class="plots">
      <LearntResponse />
      <ChartPanel
        v-if="chart"
        :title="t('chart.title.response')"
        :chart="chart"
        data-test="chart-response"
      />
    </div>
  </div>
</template>

<style scoped>
.screen {
  grid-template-rows: auto auto minmax(0, 1fr);
  grid-template-columns: 500px minmax(0, 1fr);
  min-width: 960px;
  min-height: 480px;
}
header,
header label {
  display: flex;
  gap: 12px;
  align-items: center;
}
header {
  grid-column: 1 / -1;
  min-height: 28px;
  padding: 0 4px;
}
header label {
  flex: none;
  margin-left: auto;
}
.add {
  grid-row: 2 / -1;
}
.plots {
  display: grid;
  grid-area: 3 / 2;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  gap: var(--gap);
}
</style>
