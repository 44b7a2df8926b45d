<script setup lang="ts">
import { computed, ref } from 'vue'
import { message } from '../../../src-shared/model/message'
import CalibrateButton from '../../parts/CalibrateButton.vue'
import { useAveraging } from '../../stores/averaging'
import { usePreferences } from '../../stores/preferences'
import { useSoundings } from '../../stores/soundings'
import { useTraceEditor } from './editor/trace-editor'
import { useOpenEstimate } from './open-estimate'
import { remediesOf } from './remedies'
import SoundingDetails from './SoundingDetails.vue'
import { GLYPHS, verdictOf } from './verdict'

const { t, say } = usePreferences()
const soundings = useSoundings()
const averaging = useAveraging()
const estimate = useOpenEstimate()
const editor = useTraceEditor()
const expanded = ref(false)

const declined = computed(() => soundings.detail?.scaling?.ok === false && !soundings.detail.edit)

const verdict = computed(() => {
  if (!estimate.shown) return null
  const found = verdictOf(estimate.shown.outcome)
  return declined.value ? { ...found, headline: message('editor.declined') } : found
})
const remedies = computed(() =>
  remediesOf(
    verdict.value?.reasons ?? [],
    averaging.kind === 'average',
    soundings.detail?.sounding.relativeLevels ?? false,
  ),
)
const explanation = computed(() => {
  const { checks = [], reasons = [], warnings = [] } = verdict.value ?? {}
  const failed = checks.map((check) => check.message)
  return [...failed, ...(estimate.shown?.scope ?? []), ...reasons, ...warnings].map(say).join(' ')
})
</script>

<template>
  <section class="panel notice" :class="verdict?.state" data-test="notice">
    <template v-if="verdict && estimate.shown && soundings.detail">
      <p>
        <strong>{{ GLYPHS[verdict.state] }} {{ say(verdict.headline) }}</strong>
        {{ explanation }}
      </p>
      <button
        v-if="declined && !editor.editing"
        data-test="trace-by-hand"
        @click="editor.startDrawing"
      >
        {{ t('editor.declined.remedy') }}
      </button>
      <CalibrateButton v-if="remedies.includes('calibrate')" />
      <button
        v-if="remedies.includes('average')"
        :title="t('window.estimate.average.help')"
        data-test="average"
        @click="averaging.kind = 'average'"
      >
        {{ t('window.estimate.average') }}
      </button>
      <button data-test="details" @click="expanded = true">
        {{ t(verdict.checks.length > 0 ? 'window.sounding.why' : 'window.sounding.details') }}
        <span
          v-if="verdict.warnings.length > 0"
          class="warnings"
          :title="t('window.sounding.warningCount', { count: verdict.warnings.length })"
        >
          ⚠ {{ verdict.warnings.length }}
        </span>
      </button>
      <SoundingDetails
        v-if="expanded"
        :detail="soundings.detail"
        :shown="estimate.shown"
        :verdict="verdict"
        @close="expanded = false"
      />
    </template>
  </section>
</template>

<style scoped>
/* A fixed height keeps the charts still while stepping; the dialog has the whole text. */
.notice {
  display: flex;
  gap: 6px;
  align-items: center;
  height: 46px;
  padding: 0 8px 0 10px;
}
.notice > p {
  display: -webkit-box;
  flex: 1;
  overflow: hidden;
  font-size: 12px;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
}
strong {
  font-weight: 600;
}
.measured strong {
  color: var(--good);
}
.unresolved {
  background: var(--caution-fill);
}
.unresolved strong,
.warnings {
  color: var(--caution);
}
.inconsistent,
.failed {
  background: var(--bad-fill);
}
.inconsistent strong,
.failed strong {
  color: var(--bad);
}
</style>
