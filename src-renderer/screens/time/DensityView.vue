<script setup lang="ts">
import { ask } from '../../stores/bridge'
import { usePreferences } from '../../stores/preferences'
import DensityMapPanel from './DensityMapPanel.vue'
import { useColumns, useSeries } from './range-data'
import SeriesPanel from './SeriesPanel.vue'

const { t } = usePreferences()
const map = useColumns((query) => ask('densityMap', query))
const series = useSeries()
</script>

<template>
  <div class="view">
    <DensityMapPanel class="wide" :loaded="map" />
    <SeriesPanel
      :title="t('time.title.foF2')"
      quantity="foF2MHz"
      :loaded="series"
      data-test="chart-fof2"
    />
    <SeriesPanel
      :title="t('time.title.hmF2')"
      quantity="hmF2Km"
      :loaded="series"
      data-test="chart-hmf2"
    />
  </div>
</template>

<style scoped>
.view {
  grid-template: minmax(0, 6fr) minmax(0, 5fr) / repeat(2, minmax(0, 1fr));
}
.wide {
  grid-column: 1 / -1;
}
</style>
