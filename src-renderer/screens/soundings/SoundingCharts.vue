<script setup lang="ts">
import { computed } from 'vue'
import { emptyChart, type Chart } from '../../../src-shared/charts/chart'
import { collisionChart } from '../../../src-shared/charts/collisions'
import { densityChart, profileHeights } from '../../../src-shared/charts/density'
import ChartPanel from '../../parts/ChartPanel.vue'
import { useAveraging } from '../../stores/averaging'
import { usePreferences } from '../../stores/preferences'
import { useSoundings } from '../../stores/soundings'

const NAMES = ['density', 'collisions'] as const

const preferences = usePreferences()
const soundings = useSoundings()
const averaging = useAveraging()

const charts = computed((): Record<(typeof NAMES)[number], Chart> | null => {
  if (!soundings.detail) return null
  const style = preferences.chartStyle
  const { result } = soundings.detail
  const { inversion } = soundings
  const { average } = averaging
  const missing = emptyChart(result ? 'window.sounding.failed' : 'window.sounding.queued')
  // Two profiles and two fits would be too many lines for so small a plot.
  const profile = average
    ? { ...average, fits: { two: null, four: null }, single: inversion?.collisions ?? [] }
    : inversion
  const heightsKm = profileHeights([
    ...(inversion?.density ?? []),
    ...(inversion?.collisions ?? []),
    ...(average?.collisions ?? []),
  ])
  return {
    density: inversion ? densityChart(style, inversion.density, heightsKm) : missing,
    collisions: profile ? collisionChart(style, profile, heightsKm) : missing,
  }
})
</script>

<template>
  <ChartPanel
    v-for="name in NAMES"
    :key="name"
    :title="preferences.t(`chart.title.${name}`)"
    :chart="charts && charts[name]"
    :data-test="`chart-${name}`"
  />
</template>
