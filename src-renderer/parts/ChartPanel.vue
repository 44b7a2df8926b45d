<script setup lang="ts">
import { useTemplateRef } from 'vue'
import type { PlotFormat } from '../../src-shared/calls/plots'
import type { Chart, PlotSubject } from '../../src-shared/charts/chart'
import { usePreferences } from '../stores/preferences'
import { useChartSurface, type PlotPoint } from './chart-surface'
import { savePlot } from './plot-files'
import { usePlotSubject } from './plot-subject'
import SavePlotMenu from './SavePlotMenu.vue'

const props = defineProps<{
  title: string
  /** Null while its data are on their way. */
  chart: Chart | null
  /** For the caption of a saved plot, where the screen's own subject would be wrong. */
  subject?: PlotSubject
}>()
const emit = defineEmits<{ hover: [point: PlotPoint | null]; pick: [point: PlotPoint] }>()

const { t, say } = usePreferences()
const { zoomed, resetZoom, shown } = useChartSurface(
  useTemplateRef('surface'),
  () => props.chart?.option,
  {
    hover: (point) => emit('hover', point),
    pick: (point) => emit('pick', point),
  },
)

const screenSubject = usePlotSubject()

async function save(format: PlotFormat): Promise<string | null> {
  const { title, chart, subject = screenSubject() } = props
  const plot = shown()
  return chart?.option && plot ? savePlot(format, { title, chart, subject, shown: plot }) : null
}
</script>

<template>
  <section class="panel chart-panel">
    <header>
      <slot name="heading"
        ><h2 class="one-line">{{ title }}</h2></slot
      >
      <span class="note one-line muted"><slot name="note" /></span>
      <button v-if="zoomed && chart?.option" class="small" @click="resetZoom">
        {{ t('window.resetZoom') }}
      </button>
      <slot name="actions" />
      <SavePlotMenu :title="title" :disabled="!chart?.option" :save="save" />
    </header>
    <slot name="tools" />
    <div class="body">
      <div
        ref="surface"
        class="surface"
        :class="{ hidden: !chart?.option }"
        role="img"
        :aria-label="title"
      />
      <slot v-if="chart?.option" name="overlay" />
      <div v-else class="empty">
        <p class="muted" data-test="empty-reason">
          {{ chart ? say(chart.emptyReason) : t('window.loading') }}
        </p>
        <slot name="remedy" />
      </div>
    </div>
    <slot name="footer" />
  </section>
</template>

<style scoped>
.chart-panel {
  display: flex;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
  overflow: hidden;
}
header {
  display: flex;
  flex: none;
  gap: var(--gap);
  align-items: center;
  height: 27px;
  padding: 2px 8px 0;
}
.note {
  flex: 1;
  font-size: 11px;
  text-align: right;
}
.body {
  position: relative;
  flex: 1;
}
.surface,
.empty {
  position: absolute;
  inset: 0;
}
/* Not `display: none`: the chart must keep its size. */
.hidden {
  visibility: hidden;
}
.empty {
  display: grid;
  gap: 10px;
  place-content: center;
  justify-items: center;
  padding: 0 24px 24px;
  text-align: center;
}
</style>
