<script setup lang="ts">
import { computed } from 'vue'
import { emptyChart, type Chart } from '../../../src-shared/charts/chart'
import { collisionMapChart, describeCell } from '../../../src-shared/charts/collision-map'
import type { MapView } from '../../../src-shared/charts/colour-map'
import type { CollisionMap } from '../../../src-shared/model/time-maps'
import { useAveraging } from '../../stores/averaging'
import { usePreferences } from '../../stores/preferences'
import type { Loaded } from './range-data'
import RangePanel from './RangePanel.vue'

defineProps<{ loaded: Loaded<CollisionMap> | null }>()

const preferences = usePreferences()
const { t } = preferences
const averaging = useAveraging()

const title = computed(() =>
  averaging.minutes
    ? t('chart.title.averagedMap', { minutes: averaging.minutes })
    : t('chart.title.map'),
)

function build(map: CollisionMap, view: MapView): Chart {
  const built = collisionMapChart(preferences.chartStyle, { ...view, map })
  return !built.option && averaging.minutes ? emptyChart('window.average.noMap') : built
}

const describe = (map: CollisionMap, column: number, heightKm: number | null): string[] =>
  heightKm === null ? [] : describeCell(t, map, column, heightKm).slice(1)
</script>

<template>
  <RangePanel
    :title="title"
    :loaded="loaded"
    :build="build"
    :describe="describe"
    :hint="t('time.hint')"
    data-test="chart-collision-map"
  />
</template>
