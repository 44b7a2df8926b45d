<script setup lang="ts">
import { computed } from 'vue'
import { emptyChart, type Chart } from '../../../src-shared/charts/chart'
import { collisionMapChart, describeCell } from '../../../src-shared/charts/collision-map'
import { canvasOf } from '../../parts/chart-surface'
import TimePanel from '../../parts/TimePanel.vue'
import { useAveraging } from '../../stores/averaging'
import { usePreferences } from '../../stores/preferences'
import { useSoundings } from '../../stores/soundings'
import { useOpenEstimate } from './open-estimate'

const preferences = usePreferences()
const { t } = preferences
const soundings = useSoundings()
const averaging = useAveraging()
const estimate = useOpenEstimate()

const map = computed(() => (averaging.minutes ? estimate.solvedMap : soundings.map))
const markedUtcMs = computed(() => soundings.detail?.timeUtcMs)

const chart = computed((): Chart | null => {
  const { range } = soundings
  if (!map.value || !range) return null
  const built = collisionMapChart(preferences.chartStyle, {
    map: map.value,
    timesUtcMs: { min: range.fromUtcMs, max: range.toUtcMs },
    markedUtcMs: markedUtcMs.value,
    toImage: canvasOf,
  })
  return !built.option && averaging.minutes ? emptyChart('window.average.noMap') : built
})

const describe = (column: number, heightKm: number): string[] =>
  map.value ? describeCell(t, map.value, column, heightKm) : []
</script>

<template>
  <TimePanel
    :title="averaging.titled(t('chart.title.map'))"
    :chart="chart"
    :columns="map"
    :describe="describe"
    data-test="chart-map"
    @open="soundings.selectNearest"
  />
</template>
