<script setup lang="ts">
import type { Chart } from '../../../src-shared/charts/chart'
import type { MapView } from '../../../src-shared/charts/colour-map'
import { densityMapChart, describeDensity } from '../../../src-shared/charts/density-map'
import type { DensityMap } from '../../../src-shared/model/time-views'
import { usePreferences } from '../../stores/preferences'
import type { Loaded } from './range-data'
import RangePanel from './RangePanel.vue'

defineProps<{ loaded: Loaded<DensityMap> | null }>()

const preferences = usePreferences()
const { t } = preferences

const build = (map: DensityMap, view: MapView): Chart =>
  densityMapChart(preferences.chartStyle, { ...view, map })

const describe = (map: DensityMap, column: number, heightKm: number | null): string[] =>
  heightKm === null ? [] : describeDensity(t, map, column, heightKm).slice(1)
</script>

<template>
  <RangePanel
    :title="t('time.title.densityMap')"
    :loaded="loaded"
    :build="build"
    :describe="describe"
    :hint="t('time.hint')"
    data-test="chart-density-map"
  />
</template>
