<script setup lang="ts">
import { computed } from 'vue'
import { learntResponseChart, scatterText } from '../../../src-shared/charts/response'
import ChartPanel from '../../parts/ChartPanel.vue'
import DayPicker from '../../parts/DayPicker.vue'
import { useOpenSubject } from '../../parts/plot-subject'
import { useDayFindings } from '../../stores/day-data'
import { usePreferences } from '../../stores/preferences'
import { useSoundings } from '../../stores/soundings'

const preferences = usePreferences()
const { t, say } = preferences
const soundings = useSoundings()
const findings = useDayFindings()
const openSubject = useOpenSubject()

const chart = computed(() => learntResponseChart(preferences.chartStyle, findings.value))
const subject = computed(() => {
  const { range } = soundings
  const timeUtcMs = range ? { min: range.fromUtcMs, max: range.toUtcMs } : undefined
  return { ...openSubject(), timeUtcMs }
})
</script>

<template>
  <ChartPanel
    :title="t('chart.title.learntResponse')"
    :chart="chart"
    :subject="subject"
    data-test="chart-learnt-response"
  >
    <template v-if="soundings.days.length > 0" #tools><DayPicker class="day" /></template>
    <template v-if="findings" #footer>
      <footer data-test="findings">
        <p v-for="({ message }, index) in findings.checks" :key="index" class="problem">
          ≠ {{ say(message) }}
        </p>
        <p v-if="findings.scatter">
          {{ t('window.calibration.scatter') }}: {{ scatterText(t, findings.scatter) }}
        </p>
        <p class="muted">
          {{
            t('window.calibration.members', {
              count: findings.soundingCount,
              inconsistent: findings.inconsistentCount,
            })
          }}
          {{ chart.option ? t('window.calibration.plot.help') : '' }}
        </p>
      </footer>
    </template>
  </ChartPanel>
</template>

<style scoped>
.day {
  max-width: 250px;
}
footer {
  display: grid;
  gap: 3px;
  padding: 2px 8px 6px;
  font-size: 12px;
}
</style>
