<script setup lang="ts">
import { computed, onUnmounted, ref, shallowRef, watch } from 'vue'
import type { Reply } from '../../../src-shared/api'
import type { Chapter } from '../../../src-shared/model/report'
import { DAY_MS } from '../../../src-shared/model/time'
import { latestLoader } from '../../stores/latest'
import { usePreferences } from '../../stores/preferences'
import { useReportForm } from './form'
import ReportSheet from './ReportSheet.vue'

const STEPS = [
  { days: -1, sign: '‹', label: 'report.form.earlier' },
  { days: 1, sign: '›', label: 'report.form.later' },
] as const

const props = defineProps<{ pathId: number }>()
const { t, say } = usePreferences()
const form = useReportForm()

/** Null while it is being made. */
const reply = shallowRef<Reply<Chapter> | null>(null)
const isStale = ref(false)
const isRange = computed(() => form.span && form.span.toUtcMs - form.span.fromUtcMs > DAY_MS)

const load = latestLoader(
  () =>
    form.dayUtcMs === null
      ? null
      : { pathId: props.pathId, dayUtcMs: form.dayUtcMs, language: form.language },
  (wanted) => window.collisonde.call('previewReport', wanted),
  (loaded) => ([reply.value, isStale.value] = [loaded, false]),
)
function refresh(): void {
  reply.value = null
  void load()
}
watch(() => `${props.pathId} ${form.dayUtcMs} ${form.language}`, refresh, { immediate: true })

// Not redrawn by itself: on a live day the page would jump under the reader at each sounding.
onUnmounted(
  window.collisonde.subscribe((event) => {
    const { dayUtcMs } = form
    if (event.type !== 'soundings' || event.pathId !== props.pathId || dayUtcMs === null) return
    if (event.toUtcMs > dayUtcMs && event.fromUtcMs < dayUtcMs + DAY_MS) isStale.value = true
  }),
)
</script>

<template>
  <section class="panel">
    <header>
      <h2>{{ t('report.preview') }}</h2>
      <span v-if="isRange" class="muted">{{ t('report.preview.firstDay') }}</span>
      <span class="space" />
      <button v-if="isStale && reply" @click="refresh">{{ t('report.preview.stale') }}</button>
      <button
        v-for="{ days, sign, label } in STEPS"
        :key="days"
        class="icon"
        :title="t(label)"
        :aria-label="t(label)"
        :disabled="form.dayUtcMs === null"
        @click="form.stepDay(days)"
      >
        {{ sign }}
      </button>
    </header>
    <div class="desk" tabindex="0" role="document" :aria-label="t('report.preview')">
      <p v-if="form.errors.from" class="muted">{{ say(form.errors.from) }}</p>
      <p v-else-if="!reply" class="muted" role="status">{{ t('report.preview.busy') }}</p>
      <ReportSheet v-else-if="reply.ok" :chapter="reply.value" :lang="form.language" />
      <p v-else role="alert">⚠ {{ say(reply.reason) }}</p>
    </div>
  </section>
</template>

<style scoped>
section {
  display: flex;
  flex-direction: column;
  min-width: 0;
}
header {
  display: flex;
  gap: 8px;
  align-items: center;
  padding: 6px 8px 6px 14px;
}
.space {
  flex: 1;
}
.desk {
  flex: 1;
  min-height: 0;
  padding: 0 12px 12px;
  overflow-y: auto;
}
.desk > p {
  margin-top: 25vh;
  text-align: center;
}
</style>
