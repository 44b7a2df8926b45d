<script setup lang="ts">
import { emptyChart, type Chart } from '../../../src-shared/charts/chart'
import {
  collisionMapChart,
  describeCell,
  ratioMapChart,
} from '../../../src-shared/charts/collision-map'
import type { MapView } from '../../../src-shared/charts/colour-map'
import type { CollisionMap } from '../../../src-shared/model/time-maps'
import { useAveraging } from '../../stores/averaging'
import { usePreferences } from '../../stores/preferences'
import type { Loaded } from './range-data'
import RangePanel from './RangePanel.vue'

const props = defineProps<{
  loaded: Loaded<CollisionMap> | null
  /** Colours ν over theory in place of ν. */
  ratio?: boolean
}>()

const preferences = usePreferences()
const { t } = preferences
const averaging = useAveraging()

function build(map: CollisionMap, view: MapView): Chart {
  const chartOf = props.ratio ? ratioMapChart : collisionMapChart
  const built = chartOf(preferences.chartStyle, { ...view, map })
  return !built.option && averaging.minutes ? emptyChart('window.average.noMap') : built
}

const describe = (map: CollisionMap, column: number, heightKm: number | null): string[] =>
  heightKm === null ? [] : describeCell(t, map, column, heightKm).slice(1)
</script>

<template>
  <RangePanel
    :title="averaging.titled(t(ratio ? 'chart.title.ratioMap' : 'chart.title.map'))"
    :loaded="loaded"
    :build="build"
    :describe="describe"
    :hint="t('time.hint')"
    :data-test="ratio ? 'chart-ratio-map' : 'chart-collision-map'"
  />
</template>
