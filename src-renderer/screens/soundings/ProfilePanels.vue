<script setup lang="ts">
import { computed } from 'vue'
import type { SoundingDetail } from '../../../src-shared/model/records'
import ChartPanel from '../../parts/ChartPanel.vue'
import { useAveragedSubject } from '../../parts/plot-subject'
import { usePreferences } from '../../stores/preferences'
import type { ShownEstimate } from './shown-estimate'
import { profileCharts, profileTitle } from './sounding-charts'

const props = defineProps<{
  detail: SoundingDetail | null
  shown: ShownEstimate | null
  withFits?: boolean
}>()
const preferences = usePreferences()
const { t } = preferences
const averagedSubject = useAveragedSubject()

const charts = computed(() => {
  const { detail, shown, withFits } = props
  return detail && shown && profileCharts(preferences.chartStyle, detail, shown, { withFits })
})
</script>

<template>
  <ChartPanel
    :title="t('chart.title.density')"
    :chart="charts && charts.density"
    data-test="chart-density"
  />
  <ChartPanel
    :title="profileTitle(t, shown)"
    :chart="charts && charts.collisions"
    :subject="averagedSubject(shown?.window)"
    data-test="chart-collisions"
  />
</template>
