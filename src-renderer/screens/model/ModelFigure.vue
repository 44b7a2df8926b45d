<script setup lang="ts">
import { computed } from 'vue'
import type { Chart } from '../../../src-shared/charts/chart'
import { powerOfTen } from '../../../src-shared/charts/labels'
import { FIGURES, type FigureName } from '../../../src-shared/charts/model-figures'
import ChartPanel from '../../parts/ChartPanel.vue'
import { usePreferences } from '../../stores/preferences'
import { useExperiment } from './experiment-store'
import { FIGURES_OF_ONE_MODE } from './groups'

const props = defineProps<{ name: FigureName }>()

const preferences = usePreferences()
const { t } = preferences
const model = useExperiment()

const chart = computed((): Chart | null => {
  const reply = model.experiment?.reply
  if (!reply?.ok) return reply ? { emptyReason: reply.reason } : null
  const mode = reply.value.inputs.strengthNt === null ? 'O' : model.mode
  return FIGURES[props.name](preferences.chartStyle, reply.value, { mode, method: model.method })
})

/** A saved picture has no buttons beside it to say which mode or method it shows. */
const choiceNote = computed(() => {
  const reply = model.experiment?.reply
  if (reply?.ok && reply.value.inputs.strengthNt && FIGURES_OF_ONE_MODE.includes(props.name))
    return `${t('model.mode')}: ${model.mode}`
  if (props.name !== '15' && props.name !== '16') return undefined
  return `${t('model.fitsThrough')}: ${t(`model.method.${model.method}`)}`
})

const DIVISORS = ['', '/z', '/z²', '/z³']

/** Six digits, as in the paper: the terms of the four-term fit largely cancel. */
function digitsOf(size: number): string {
  if (size < 1e6) return String(+size.toPrecision(6))
  const [mantissa, exponent] = size.toExponential(5).split('e')
  return `${mantissa}×${powerOfTen(Number(exponent))}`
}

const formulaOf = (terms: readonly number[]): string =>
  terms.reduce((formula, term, power) => {
    const sign = term < 0 ? '−\u00a0' : power > 0 ? '+\u00a0' : ''
    return `${formula} ${sign}${digitsOf(Math.abs(term))}${DIVISORS[power]}`
  }, 'lg ν =')

const footnotes = computed((): string[] => {
  const reply = model.experiment?.reply
  if (!reply?.ok || !chart.value?.option) return []
  const { recurrence, [model.method]: fitted } = reply.value.reconstructions
  if (props.name === '15' && fitted.ok)
    return [fitted.fits.two, fitted.fits.four].flatMap((terms) => (terms ? formulaOf(terms) : []))
  if (props.name === '9a' || props.name === '9b') return [t('model.note.caustic')]
  if (props.name !== '14') return []
  const steps = recurrence.ok ? recurrence.collisions : []
  const count = steps.filter(({ perS }) => perS === null).length
  return [
    t('model.note.knownDensity'),
    ...(count > 0 ? [t('model.note.negative', { count, total: steps.length })] : []),
    ...(reply.value.inputs.strengthNt === null ? [] : [t('warning.recurrenceIgnoresField')]),
  ]
})
</script>

<template>
  <ChartPanel
    :title="t(`model.figure.${name}`)"
    :chart="chart"
    :subject="{ pathName: null, simulated: true, note: choiceNote }"
    :data-test="`figure-${name}`"
  >
    <template v-if="footnotes.length > 0" #footer>
      <footer class="muted">
        <p v-for="note in footnotes" :key="note">{{ note }}</p>
      </footer>
    </template>
  </ChartPanel>
</template>

<style scoped>
footer {
  padding: 0 8px 5px;
  font-size: 11.5px;
}
</style>
