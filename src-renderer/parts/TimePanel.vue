<script setup lang="ts">
import { computed, shallowRef } from 'vue'
import { emptyChart, type Chart } from '../../src-shared/charts/chart'
import { columnFinder, type TimeColumns } from '../../src-shared/charts/map-raster'
import { usePreferences } from '../stores/preferences'
import { useSoundings } from '../stores/soundings'
import type { PlotPoint } from './chart-surface'
import ChartPanel from './ChartPanel.vue'

/** A click this near to a narrow column still opens it. */
const REACH_PX = 2

const props = defineProps<{
  title: string
  chart: Chart | null
  columns: TimeColumns | null
  /** What a column holds at a place on the upright axis. */
  describe?: (column: number, upright: number) => string[]
}>()
const emit = defineEmits<{ open: [timeUtcMs: number] }>()

const { t } = usePreferences()
const soundings = useSoundings()
const pointer = shallowRef<PlotPoint | null>(null)

const waiting = computed(() => soundings.rows.some(({ status }) => status === 'queued'))
const shown = computed(() =>
  props.chart?.emptyReason && waiting.value ? emptyChart('window.map.waiting') : props.chart,
)

const columnAt = ({ x, xPerPixel }: PlotPoint): number | null =>
  props.columns && columnFinder(props.columns, REACH_PX * xPerPixel)(x)

const readOut = computed(() => {
  if (!pointer.value || !props.describe) return t('window.map.hint')
  const column = columnAt(pointer.value)
  if (column === null) return t('chart.map.noValue')
  return props.describe(column, pointer.value.y).join(' · ')
})

function open(point: PlotPoint): void {
  if (columnAt(point) !== null) emit('open', point.x)
}
</script>

<template>
  <ChartPanel :title="title" :chart="shown" @hover="pointer = $event" @pick="open">
    <template v-if="chart?.option" #note>{{ readOut }}</template>
    <template #actions><slot name="actions" /></template>
    <template v-if="!waiting" #remedy><slot name="remedy" /></template>
  </ChartPanel>
</template>
