<script setup lang="ts">
import { computed } from 'vue'
import ChartPanel from '../../parts/ChartPanel.vue'
import { useAveragedSubject } from '../../parts/plot-subject'
import { useAveraging } from '../../stores/averaging'
import { usePreferences } from '../../stores/preferences'
import { useSoundings } from '../../stores/soundings'
import { profileCharts } from './sounding-charts'

const NAMES = ['density', 'collisions'] as const

const preferences = usePreferences()
const soundings = useSoundings()
const averaging = useAveraging()
const averagedSubject = useAveragedSubject()

const charts = computed(
  () =>
    soundings.detail &&
    profileCharts(preferences.chartStyle, soundings.detail, { average: averaging.average }),
)
</script>

<template>
  <ChartPanel
    v-for="name in NAMES"
    :key="name"
    :title="preferences.t(`chart.title.${name}`)"
    :chart="charts && charts[name]"
    :subject="name === 'collisions' ? averagedSubject() : undefined"
    :data-test="`chart-${name}`"
  />
</template>
