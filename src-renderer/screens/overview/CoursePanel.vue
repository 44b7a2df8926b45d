<script setup lang="ts">
import { computed } from 'vue'
import { fixed, lossDecimals } from '../../../src-shared/charts/labels'
import { COURSES, recentCourseChart, type Quantity } from '../../../src-shared/charts/recent-course'
import type { AverageRecord, PathRecord, SoundingDetail } from '../../../src-shared/model/records'
import { windowLoss } from '../../../src-shared/model/window-loss'
import ChartPanel from '../../parts/ChartPanel.vue'
import { usePreferences } from '../../stores/preferences'
import { useSoundings } from '../../stores/soundings'
import { inversionOf } from '../soundings/sounding-charts'
import type { Course } from './latest-sounding'

const props = defineProps<{
  quantity: Quantity
  path: PathRecord
  detail: SoundingDetail | null
  /** That of the day solution, if it is on show. */
  window?: AverageRecord
  course: Course | null
  stale: boolean
}>()
const preferences = usePreferences()
const { t } = preferences
const soundings = useSoundings()

const spec = computed(() => COURSES[props.quantity])
const solved = computed(() => (props.quantity === 'loss' ? props.course?.solved : null))
/** The figure is the point that the plot rings. */
const newest = computed(() => {
  const { detail, window } = props
  if (solved.value) return window ? windowLoss(window, window.outcome ?? undefined) : null
  const inversion = inversionOf(detail)
  return detail && inversion && { ...inversion, timeUtcMs: detail.timeUtcMs }
})
const value = computed(() => newest.value && spec.value.of(newest.value))
const loss = computed(() => props.quantity === 'loss' && newest.value?.lowerLossDb)
const decimals = computed(() => (loss.value ? lossDecimals(loss.value.high) : spec.value.decimals))
const remark = computed(() => {
  if (!loss.value) return ''
  if (!loss.value.resolved) return t('window.sounding.lowerLoss.unresolved')
  const [low, high] = [loss.value.low, loss.value.high].map((db) => fixed(db, decimals.value))
  return t('chart.value.interval', { low, high })
})
const chart = computed(
  () =>
    props.course &&
    recentCourseChart(preferences.chartStyle, props.quantity, {
      ...props.course,
      points: solved.value ?? props.course.points,
      markedUtcMs: newest.value?.timeUtcMs,
    }),
)
</script>

<template>
  <ChartPanel
    :title="t(solved ? 'overview.solvedLoss' : `overview.${quantity}`)"
    :chart="chart"
    :subject="{ pathName: path.name, simulated: path.simulated, timeUtcMs: course?.timesUtcMs }"
    :data-test="`course-${quantity}`"
    @pick="soundings.reveal(path.id, $event.x)"
  >
    <template #tools>
      <p class="reading one-line" :class="{ stale }" :title="t(`overview.${quantity}.help`)">
        <strong :data-test="quantity">{{ fixed(value, decimals) }}</strong>
        {{ t(spec.unit) }}
        <span class="muted">{{ remark }}</span>
      </p>
    </template>
  </ChartPanel>
</template>

<style scoped>
.reading {
  flex: none;
  padding: 0 8px;
  font-size: 15px;
}
strong {
  font-size: 32px;
  font-weight: 600;
  line-height: 1.15;
}
span {
  margin-left: 8px;
  font-size: 12px;
}
.stale {
  font-style: italic;
  color: var(--caution);
}
</style>
