<script setup lang="ts">
import { computed, shallowRef } from 'vue'
import { emptyChart, type Chart } from '../../../src-shared/charts/chart'
import { collisionMapChart, describeCell } from '../../../src-shared/charts/collision-map'
import { columnFinder } from '../../../src-shared/charts/map-raster'
import { canvasOf, type PlotPoint } from '../../parts/chart-surface'
import ChartPanel from '../../parts/ChartPanel.vue'
import { usePreferences } from '../../stores/preferences'
import { useSoundings } from '../../stores/soundings'

/** A click this near to a narrow column still opens it. */
const REACH_PX = 2

const preferences = usePreferences()
const { t } = preferences
const soundings = useSoundings()
const pointer = shallowRef<PlotPoint | null>(null)

const waiting = computed(() => soundings.rows.some(({ status }) => status === 'queued'))
const markedUtcMs = computed(() => soundings.detail?.timeUtcMs)

const chart = computed((): Chart | null => {
  const { map, range } = soundings
  if (!map || !range) return null
  const built = collisionMapChart(preferences.chartStyle, {
    map,
    timesUtcMs: { min: range.fromUtcMs, max: range.toUtcMs },
    markedUtcMs: markedUtcMs.value,
    toImage: canvasOf,
  })
  return !built.option && waiting.value ? emptyChart('window.map.waiting') : built
})

const columnAt = ({ x, xPerPixel }: PlotPoint): number | null =>
  soundings.map && columnFinder(soundings.map, REACH_PX * xPerPixel)(x)

const readOut = computed(() => {
  if (!pointer.value || !soundings.map) return t('window.map.hint')
  const column = columnAt(pointer.value)
  if (column === null) return t('chart.map.noValue')
  return describeCell(t, soundings.map, column, pointer.value.y).join(' · ')
})

function open(point: PlotPoint): void {
  const column = columnAt(point)
  if (soundings.map && column !== null) soundings.select(soundings.map.soundingIds[column])
}
</script>

<template>
  <ChartPanel
    :title="t('chart.title.map')"
    :chart="chart"
    data-test="chart-map"
    @hover="pointer = $event"
    @pick="open"
  >
    <template v-if="chart?.option" #note>{{ readOut }}</template>
  </ChartPanel>
</template>
