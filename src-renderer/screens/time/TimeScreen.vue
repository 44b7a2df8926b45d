<script setup lang="ts">
import { computed, ref } from 'vue'
import { absorptionMapChart, describeAbsorption } from '../../../src-shared/charts/absorption-map'
import { emptyChart, type Chart } from '../../../src-shared/charts/chart'
import { MODES } from '../../../src-shared/charts/echo-series'
import { lowerLossChart } from '../../../src-shared/charts/lower-loss'
import type { Mode } from '../../../src-shared/model/sounding'
import CalibrateButton from '../../parts/CalibrateButton.vue'
import { canvasOf } from '../../parts/chart-surface'
import ChoiceButtons from '../../parts/ChoiceButtons.vue'
import DayPicker from '../../parts/DayPicker.vue'
import SimulatedBadge from '../../parts/SimulatedBadge.vue'
import TimePanel from '../../parts/TimePanel.vue'
import { ask } from '../../stores/bridge'
import { useDayData } from '../../stores/day-data'
import { useNavigation } from '../../stores/navigation'
import { usePaths } from '../../stores/paths'
import { usePreferences } from '../../stores/preferences'
import { useSoundings } from '../../stores/soundings'
import FirstRun from '../soundings/FirstRun.vue'

const MODE_CHOICES = MODES.map((value) => ({ value, label: value }))

const preferences = usePreferences()
const { t } = preferences
const navigation = useNavigation()
const paths = usePaths()
const soundings = useSoundings()
const mode = ref<Mode>('O')

const map = useDayData(
  () => soundings.range,
  (range) => ask('absorptionMap', range),
)
const series = useDayData(
  () => soundings.range,
  (range) => ask('lossSeries', range),
)
const timesUtcMs = computed(
  () => soundings.range && { min: soundings.range.fromUtcMs, max: soundings.range.toUtcMs },
)

const absorption = computed((): Chart | null => {
  if (!map.value || !series.value || !timesUtcMs.value) return null
  const built = absorptionMapChart(preferences.chartStyle, {
    map: map.value,
    mode: mode.value,
    timesUtcMs: timesUtcMs.value,
    toImage: canvasOf,
  })
  // Only a sounding with amplitudes has a lower loss; so what is missing is the calibration.
  const hasAmplitudes = series.value.points.some(({ lowerLossDb }) => lowerLossDb !== null)
  return built.emptyReason?.key === 'chart.empty.noAbsorption' && hasAmplitudes
    ? emptyChart('chart.empty.uncalibrated')
    : built
})
const lowerLoss = computed(
  () =>
    series.value &&
    timesUtcMs.value &&
    lowerLossChart(preferences.chartStyle, { series: series.value, timesUtcMs: timesUtcMs.value }),
)

const describe = (column: number, frequencyMHz: number): string[] =>
  map.value ? describeAbsorption(t, { map: map.value, mode: mode.value }, column, frequencyMHz) : []

function open(timeUtcMs: number): void {
  soundings.selectNearest(timeUtcMs)
  navigation.open('soundings')
}
</script>

<template>
  <FirstRun v-if="!paths.current?.soundingCount" />
  <div v-else class="screen">
    <header>
      <DayPicker class="day" />
      <SimulatedBadge v-if="paths.current.simulated" />
    </header>
    <TimePanel
      :key="`map-${paths.current.id}-${soundings.dayUtcMs}`"
      :title="t('chart.title.absorptionMap')"
      :chart="absorption"
      :columns="map"
      :describe="describe"
      data-test="chart-absorption-map"
      @open="open"
    >
      <template #actions>
        <ChoiceButtons
          v-model="mode"
          :label="t('window.time.mode')"
          :choices="MODE_CHOICES"
          data-test="mode"
        />
      </template>
      <template v-if="absorption?.emptyReason?.key === 'chart.empty.uncalibrated'" #remedy>
        <CalibrateButton />
      </template>
    </TimePanel>
    <TimePanel
      :key="`loss-${paths.current.id}-${soundings.dayUtcMs}`"
      :title="t('chart.title.lowerLoss')"
      :chart="lowerLoss"
      :columns="map"
      data-test="chart-lower-loss"
      @open="open"
    />
  </div>
</template>

<style scoped>
.screen {
  display: grid;
  grid-template-rows: auto minmax(0, 3fr) minmax(0, 2fr);
  grid-template-columns: minmax(0, 1fr);
  gap: var(--gap);
  height: 100%;
  min-height: 440px;
}
header {
  display: flex;
  gap: 12px;
  align-items: center;
}
header > .day {
  width: 232px;
  padding: 0;
}
</style>
