<script lang="ts">
import { ref } from 'vue'

const VIEWS = ['amplitude', 'absorption'] as const
/** Outside the component, so that the choice outlasts a visit to another screen. */
const chosenView = ref<(typeof VIEWS)[number]>('amplitude')
</script>

<script setup lang="ts">
import { computed } from 'vue'
import { absorptionChart } from '../../../src-shared/charts/absorption'
import { emptyChart, type Chart } from '../../../src-shared/charts/chart'
import CalibrateButton from '../../parts/CalibrateButton.vue'
import ChartPanel from '../../parts/ChartPanel.vue'
import ChoiceButtons from '../../parts/ChoiceButtons.vue'
import { useAveragedSubject } from '../../parts/plot-subject'
import { useAveraging } from '../../stores/averaging'
import { usePaths } from '../../stores/paths'
import { usePreferences } from '../../stores/preferences'
import { useSoundings } from '../../stores/soundings'
import { lowerLossText } from './lower-loss'
import { levelChart, notInverted } from './sounding-charts'

const preferences = usePreferences()
const { t } = preferences
const paths = usePaths()
const soundings = useSoundings()
const averaging = useAveraging()
const averagedSubject = useAveragedSubject()

const view = chosenView
const choices = computed(() =>
  VIEWS.map((value) => ({ value, label: t(`window.levels.${value}`) })),
)

const chart = computed((): Chart | null => {
  if (!soundings.detail) return null
  const style = preferences.chartStyle
  const { sounding } = soundings.detail
  if (view.value === 'amplitude') return levelChart(style, soundings.detail, paths.current)
  if (!soundings.inversion) return notInverted(soundings.detail)
  if (sounding.relativeLevels) return emptyChart('warning.relativeLevels')
  return absorptionChart(style, {
    echoes: soundings.inversion.echoes,
    averaged: averaging.average?.absorption,
    frequenciesMHz: sounding.points.map(({ frequencyMHz }) => frequencyMHz),
  })
})

const lowerLoss = computed(() =>
  t(averaging.average ? 'window.levels.averagedLoss' : 'window.levels.loss', {
    loss: lowerLossText(t, (averaging.average ?? soundings.inversion)?.lowerLossDb ?? null),
  }),
)
</script>

<template>
  <ChartPanel
    :title="t(`chart.title.${view}`)"
    :chart="chart"
    :subject="view === 'absorption' ? averagedSubject() : undefined"
    :data-test="`chart-${view}`"
  >
    <template #heading>
      <ChoiceButtons
        v-model="view"
        :label="t('window.levels')"
        :choices="choices"
        data-test="levels"
      />
    </template>
    <template v-if="chart?.emptyReason?.key === 'chart.empty.uncalibrated'" #remedy>
      <CalibrateButton />
    </template>
    <template #footer>
      <p class="loss one-line muted" :title="t('window.levels.loss.help')" data-test="lower-loss">
        {{ soundings.inversion ? lowerLoss : '' }}
      </p>
    </template>
  </ChartPanel>
</template>

<style scoped>
.loss {
  height: 19px;
  padding: 0 8px;
  font-size: 11px;
}
</style>
