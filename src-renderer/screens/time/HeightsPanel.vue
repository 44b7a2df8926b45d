<script setup lang="ts">
import { computed } from 'vue'
import { emptyChart, type Chart } from '../../../src-shared/charts/chart'
import { theoryRuns } from '../../../src-shared/charts/collision-map'
import type { MapView } from '../../../src-shared/charts/colour-map'
import { timeSeriesChart } from '../../../src-shared/charts/time-series'
import type { CollisionMap } from '../../../src-shared/model/time-maps'
import { collisionSamples } from '../../../src-shared/model/time-samples'
import type { UsualBin } from '../../../src-shared/model/time-views'
import { usePreferences } from '../../stores/preferences'
import HeightsField from './HeightsField.vue'
import type { Loaded } from './range-data'
import RangePanel from './RangePanel.vue'
import { sampleAt, sampleText, usualText, valueText } from './read-outs'

const props = defineProps<{
  title: string
  loaded: Loaded<CollisionMap> | null
  count: number
  /** Shown while no height is chosen. */
  bestKm: readonly number[]
  usual?: readonly UsualBin[]
}>()
const chosenKm = defineModel<readonly number[]>({ required: true })

const preferences = usePreferences()
const { t } = preferences
const quantity = 'collisionsPerS'

const tracks = computed(() =>
  (chosenKm.value.length > 0 ? chosenKm.value : props.bestKm).map((value) => ({
    name: t('time.km', { value }),
    samples: props.loaded ? collisionSamples(props.loaded.value, value) : [],
    theory: props.loaded ? theoryRuns(props.loaded.value, value) : [],
  })),
)

function build(map: CollisionMap, view: MapView): Chart {
  const data = { ...view, quantity, tracks: tracks.value, usual: props.usual } as const
  const built = timeSeriesChart(preferences.chartStyle, data)
  if (built) return built
  if (map.heightCount === 0) return emptyChart('chart.empty.noMap')
  if (props.bestKm.length === 0) return emptyChart('time.empty.unresolved')
  return emptyChart('time.empty.atHeights', {
    heights: chosenKm.value.join(', '),
    best: props.bestKm.join(', '),
  })
}

function describe({ timesUtcMs }: CollisionMap, column: number): string[] {
  const time = timesUtcMs[column]
  const samples = tracks.value.map((track) => sampleAt(track.samples, time))
  if (props.usual)
    return [valueText(t, quantity, samples[0]?.value), ...usualText(t, quantity, props.usual, time)]
  if (samples.length === 1) return sampleText(t, quantity, samples[0])
  return tracks.value.map(
    ({ name }, index) => `${name}: ${valueText(t, quantity, samples[index]?.value)}`,
  )
}
</script>

<template>
  <RangePanel
    :title="title"
    :loaded="loaded"
    :build="build"
    :describe="describe"
    data-test="chart-heights"
  >
    <template #actions
      ><HeightsField v-model="chosenKm" :count="count" :best-km="bestKm"
    /></template>
  </RangePanel>
</template>
