<script setup lang="ts">
import { computed } from 'vue'
import type { Chart } from '../../../src-shared/charts/chart'
import { fixed, MISSING } from '../../../src-shared/charts/labels'
import { errorChart, wattsText } from '../../../src-shared/charts/model-accuracy'
import { isNoisy } from '../../../src-shared/simulation/experiment-inputs'
import ChartPanel from '../../parts/ChartPanel.vue'
import { usePreferences } from '../../stores/preferences'
import { useExperiment } from './experiment-store'
import ModelFigure from './ModelFigure.vue'

const COLUMNS = [
  'model.accuracy.power',
  'model.accuracy.echoes',
  'model.accuracy.share',
  'model.accuracy.heights',
  'model.accuracy.median',
  'model.axis.error',
  'model.accuracy.coverage',
] as const

const preferences = usePreferences()
const { t, say } = preferences
const model = useExperiment()

const reply = computed(() => model.accuracy?.reply)
const study = computed(() => (reply.value?.ok ? reply.value.value : null))

const percent = (share: number | null, decimals = 0): string =>
  fixed(share === null ? null : 100 * share, decimals)

const verdict = computed(() => {
  if (!reply.value) return t('model.status.computing')
  if (!reply.value.ok) return say(reply.value.reason)
  const { emptyReason, rows } = reply.value.value
  if (emptyReason) return say(emptyReason)
  const [from, to] = (rows[0].resolvedKm ?? []).map(Math.round)
  return t('model.accuracy.verdict', {
    share: percent(rows[0].resolvedShare),
    from,
    to,
    percent: percent(rows[0].medianError, 1),
  })
})

const chart = computed((): Chart | null => {
  if (!reply.value) return null
  if (!reply.value.ok) return { emptyReason: reply.value.reason }
  return errorChart(preferences.chartStyle, reply.value.value)
})
</script>

<template>
  <div class="accuracy">
    <section class="panel summary">
      <h2>{{ t('model.accuracy.title') }}</h2>
      <p class="verdict" data-test="model-verdict">{{ verdict }}</p>
      <p v-if="study?.rows.length && !isNoisy(study.inputs)" class="advice">
        {{ t('model.accuracy.noNoise') }}
        <button class="small" data-test="model-example-noise" @click="model.setExampleNoise">
          {{ t('model.accuracy.example') }}
        </button>
      </p>
      <p v-else-if="study?.rows.length && study.inputs.noiseDbuvm === null" class="advice">
        {{ t('model.accuracy.noFloor') }}
      </p>
      <template v-if="study?.rows.length">
        <table>
          <thead class="muted">
            <tr>
              <th scope="col">{{ t('model.accuracy.method') }}</th>
              <th v-for="column in COLUMNS" :key="column" scope="col">{{ t(column) }}</th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="(row, index) in study.rows" :key="index" data-test="model-accuracy-row">
              <th scope="row">{{ t(`model.method.${row.method}`) }}</th>
              <td>{{ wattsText(row.powerW) }}</td>
              <td>{{ fixed(row.echoCount, 0) }}</td>
              <td>{{ percent(row.resolvedShare) }}</td>
              <td>{{ row.resolvedKm?.map(Math.round).join('–') ?? MISSING }}</td>
              <td>{{ percent(row.medianError, 1) }}</td>
              <td>{{ fixed(row.rmsDex, 3) }}</td>
              <td>{{ percent(row.coverage) }}</td>
            </tr>
          </tbody>
        </table>
        <p class="basis muted">{{ t('model.accuracy.basis', { count: study.runCount }) }}</p>
      </template>
    </section>
    <ChartPanel :title="t('model.figure.error')" :chart="chart" data-test="figure-error" />
    <ModelFigure name="margin" />
  </div>
</template>

<style scoped>
.accuracy {
  display: grid;
  grid-template: auto minmax(220px, 1fr) / repeat(2, minmax(0, 1fr));
  gap: var(--gap);
}
.summary {
  display: grid;
  grid-column: 1 / -1;
  gap: 6px;
  padding: 6px 8px 8px;
}
.verdict {
  font-size: 14px;
}
.advice {
  color: var(--caution);
}
table {
  border-collapse: collapse;
}
th,
td {
  padding: 2px 6px;
  font-weight: inherit;
  text-align: right;
  border-bottom: 1px solid var(--border);
}
th:first-child {
  text-align: left;
}
thead,
.basis {
  font-size: 11.5px;
}
tbody tr:first-child {
  font-weight: 600;
  background: var(--selected);
}
</style>
