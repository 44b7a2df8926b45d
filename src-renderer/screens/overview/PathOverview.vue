<script setup lang="ts">
import { computed } from 'vue'
import { QUANTITIES } from '../../../src-shared/charts/recent-course'
import type { PathRecord } from '../../../src-shared/model/records'
import ChartPanel from '../../parts/ChartPanel.vue'
import { useNow } from '../../parts/now'
import { providePlotSubject } from '../../parts/plot-subject'
import { useNewest } from '../../stores/newest'
import { usePreferences } from '../../stores/preferences'
import { levelChart, profileCharts } from '../soundings/sounding-charts'
import { GLYPHS, verdictOf } from '../soundings/verdict'
import CoursePanel from './CoursePanel.vue'
import { freshnessOf } from './freshness'
import { useLatestSounding } from './latest-sounding'
import LatestIonogram from './LatestIonogram.vue'
import PathState from './PathState.vue'

const props = defineProps<{ path: PathRecord }>()
const preferences = usePreferences()
const { t, say } = preferences
const newest = useNewest()
const nowUtcMs = useNow()
const { latest, course } = useLatestSounding(props.path.id, nowUtcMs)

const detail = computed(() => latest.value?.detail ?? null)
const freshness = computed(
  () =>
    detail.value &&
    freshnessOf(
      {
        timeUtcMs: detail.value.timeUtcMs,
        arrivalUtcMs: newest.arrivalUtcMs,
        intervalsS: newest.sources.map(({ settings }) => settings.expectedIntervalS),
        simulated: props.path.simulated,
      },
      nowUtcMs.value,
    ),
)
const levels = computed(
  () => detail.value && levelChart(preferences.chartStyle, detail.value, props.path),
)
const profiles = computed(
  () => detail.value && profileCharts(preferences.chartStyle, detail.value, { withFits: false }),
)
const verdict = computed(() => detail.value && verdictOf(detail.value.result?.outcome))

providePlotSubject(() => ({
  pathName: props.path.name,
  simulated: props.path.simulated,
  timeUtcMs: detail.value?.timeUtcMs,
}))
</script>

<template>
  <div class="overview" :class="freshness?.state" data-test="overview">
    <PathState :path="path" :detail="detail" :freshness="freshness" />
    <CoursePanel
      v-for="quantity in QUANTITIES"
      :key="quantity"
      :quantity="quantity"
      :path="path"
      :detail="detail"
      :course="course"
      :stale="freshness?.state === 'stale'"
    />
    <LatestIonogram :detail="detail" :ionogram="latest?.ionogram ?? null" />
    <ChartPanel :title="t('chart.title.amplitude')" :chart="levels" data-test="chart-amplitude" />
    <ChartPanel
      :title="t('chart.title.density')"
      :chart="profiles && profiles.density"
      data-test="chart-density"
    />
    <ChartPanel
      :title="t('chart.title.collisions')"
      :chart="profiles && profiles.collisions"
      data-test="chart-collisions"
    />
    <p
      v-if="verdict"
      class="verdict one-line"
      :title="verdict.reasons.map(say).join('\n')"
      data-test="verdict"
    >
      <b :class="verdict.state">{{ GLYPHS[verdict.state] }} {{ say(verdict.headline) }}</b>
      <span v-if="verdict.reasons.length > 0" class="muted">{{ say(verdict.reasons[0]) }}</span>
    </p>
  </div>
</template>

<style scoped>
.overview {
  display: grid;
  grid-template-rows: minmax(220px, 2fr) minmax(240px, 3fr) 18px;
  grid-template-columns: minmax(0, 1.2fr) repeat(3, minmax(0, 1fr));
  gap: var(--gap);
  min-width: 920px;
  height: 100%;
}
.stale > .panel {
  border-color: var(--caution);
  border-style: dashed;
}
.verdict {
  grid-column: 1 / -1;
  padding: 0 4px;
}
b {
  margin-right: 8px;
  font-weight: 600;
}
.measured {
  color: var(--good);
}
.failed {
  color: var(--bad);
}
</style>
