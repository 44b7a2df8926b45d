<script setup lang="ts">
import { computed, reactive } from 'vue'
import { emptyChart, type Chart } from '../../../src-shared/charts/chart'
import { ionogramChart } from '../../../src-shared/charts/ionogram'
import { aboveNoise, holdsNoise } from '../../../src-shared/charts/ionogram-levels'
import { ordinateFor, wholeView } from '../../../src-shared/charts/ionogram-view'
import type { IonogramInUnits } from '../../../src-shared/model/ionogram-units'
import type { SoundingDetail } from '../../../src-shared/model/records'
import ChartPanel from '../../parts/ChartPanel.vue'
import { usePaths } from '../../stores/paths'
import { usePreferences } from '../../stores/preferences'
import { useBackdrop } from '../soundings/editor/backdrop'
import { delayOffsetMsOf, inversionOf } from '../soundings/sounding-charts'

const props = defineProps<{ detail: SoundingDetail | null; ionogram: IonogramInUnits | null }>()
const preferences = usePreferences()
const paths = usePaths()

const points = computed(() => props.detail?.sounding.points ?? [])
const noisy = computed(() => !!props.ionogram && holdsNoise(props.ionogram))
const picture = computed(() =>
  props.ionogram && noisy.value ? aboveNoise(props.ionogram) : props.ionogram,
)
const ordinate = computed(() =>
  ordinateFor(
    points.value,
    props.detail?.distanceKm ?? null,
    delayOffsetMsOf(props.detail, paths.current),
  ),
)
const view = computed(() => wholeView(points.value, props.ionogram, ordinate.value))
const backdrop = useBackdrop(
  reactive({ picture, coloured: picture, view, ordinate, noisy, noiseRemoved: true }),
)

const chart = computed((): Chart | null => {
  if (!props.detail) return null
  if (!props.ionogram && points.value.length === 0) return emptyChart('chart.empty.noEchoes')
  return ionogramChart(preferences.chartStyle, {
    points: points.value,
    echoes: inversionOf(props.detail)?.echoes ?? [],
    distanceKm: props.detail.distanceKm,
    frame: { view: view.value, ordinate: ordinate.value },
    backdrop: backdrop.value,
  })
})
</script>

<template>
  <ChartPanel
    :title="preferences.t('chart.title.ionogram')"
    :chart="chart"
    data-test="chart-ionogram"
  />
</template>
