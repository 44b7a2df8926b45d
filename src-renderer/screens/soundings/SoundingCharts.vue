<script setup lang="ts">
import { computed } from 'vue'
import { amplitudeChart } from '../../../src-shared/charts/amplitude'
import { emptyChart, type Chart } from '../../../src-shared/charts/chart'
import { collisionChart } from '../../../src-shared/charts/collisions'
import { densityChart, profileHeights } from '../../../src-shared/charts/density'
import { ionogramChart } from '../../../src-shared/charts/ionogram'
import ChartPanel from '../../parts/ChartPanel.vue'
import { usePaths } from '../../stores/paths'
import { usePreferences } from '../../stores/preferences'
import { useSoundings } from '../../stores/soundings'

const NAMES = ['ionogram', 'density', 'collisions', 'amplitude'] as const

const preferences = usePreferences()
const paths = usePaths()
const soundings = useSoundings()
const calibrated = computed(() => paths.current?.settings.calibrated ?? false)

const charts = computed((): Record<(typeof NAMES)[number], Chart> | null => {
  if (!soundings.detail) return null
  const style = preferences.chartStyle
  const { sounding, result, distanceKm } = soundings.detail
  const inversion = result?.outcome.ok ? result.outcome : null
  const trace = { points: sounding.points, echoes: inversion?.echoes ?? [] }
  const missing = emptyChart(result ? 'window.sounding.failed' : 'window.sounding.queued')
  const heightsKm = profileHeights([
    ...(inversion?.density ?? []),
    ...(inversion?.collisions ?? []),
  ])
  return {
    ionogram: ionogramChart(style, { ...trace, distanceKm }),
    amplitude: amplitudeChart(style, { ...trace, calibrated: calibrated.value }),
    density: inversion ? densityChart(style, inversion.density, heightsKm) : missing,
    collisions: inversion ? collisionChart(style, inversion, heightsKm) : missing,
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
