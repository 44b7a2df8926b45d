<script setup lang="ts">
import { computed } from 'vue'
import { residualChart, RESIDUALS } from '../../../src-shared/charts/residuals'
import type { Check } from '../../../src-shared/model/check'
import type { ModelledEcho } from '../../../src-shared/model/result'
import ChartPanel from '../../parts/ChartPanel.vue'
import ClockOffsetNote from '../../parts/ClockOffsetNote.vue'
import { usePaths } from '../../stores/paths'
import { usePreferences } from '../../stores/preferences'

const props = defineProps<{ checks: readonly Check[]; echoes: readonly ModelledEcho[] }>()
defineEmits<{ cured: [] }>()
const preferences = usePreferences()
const { t, say } = preferences
const paths = usePaths()

const plots = computed(() =>
  RESIDUALS.map((kind) => ({
    kind,
    chart: residualChart(preferences.chartStyle, props.echoes, kind),
  })),
)
</script>

<template>
  <section class="checks" data-test="checks">
    <h3>{{ t('window.sounding.checks') }}</h3>
    <ul>
      <li v-for="({ code, message }, index) in checks" :key="index" :data-check="code">
        {{ say(message) }}
      </li>
    </ul>
    <ClockOffsetNote
      v-if="paths.current && checks.some(({ code }) => code === 'clock-offset')"
      :path="paths.current"
      @accepted="$emit('cured')"
    />
    <div class="plots">
      <ChartPanel
        v-for="{ kind, chart } in plots"
        :key="kind"
        :title="t(`chart.title.residuals.${kind}`)"
        :chart="chart"
        :data-test="`chart-${kind}-residuals`"
      />
    </div>
    <p class="muted">{{ t('window.residual.help') }}</p>
  </section>
</template>

<style scoped>
.checks,
ul {
  display: grid;
  gap: 6px;
}
ul {
  padding-left: 18px;
  margin: 0;
}
.plots {
  display: grid;
  grid-template: 270px / repeat(2, minmax(0, 1fr));
  gap: var(--gap);
}
p {
  font-size: 12px;
}
</style>
