<script setup lang="ts">
import { computed, ref } from 'vue'
import { message } from '../../../src-shared/model/message'
import CalibrateButton from '../../parts/CalibrateButton.vue'
import { useAveraging } from '../../stores/averaging'
import { usePreferences } from '../../stores/preferences'
import { useSoundings } from '../../stores/soundings'
import { useTraceEditor } from './editor/trace-editor'
import { LONGEST_WINDOW_MINUTES, remediesOf } from './remedies'
import SoundingDetails from './SoundingDetails.vue'
import { averageVerdictOf, GLYPHS, verdictOf } from './verdict'

const { t, say } = usePreferences()
const soundings = useSoundings()
const averaging = useAveraging()
const editor = useTraceEditor()
const expanded = ref(false)

const declined = computed(() => soundings.detail?.scaling?.ok === false && !soundings.detail.edit)

const verdict = computed(() => {
  if (!soundings.detail) return null
  if (averaging.minutes) return averageVerdictOf(averaging.record)
  const single = verdictOf(soundings.detail.result?.outcome)
  return declined.value ? { ...single, headline: message('editor.declined') } : single
})
const remedies = computed(() =>
  remediesOf(
    verdict.value?.reasons ?? [],
    averaging.minutes,
    soundings.detail?.sounding.relativeLevels ?? false,
  ),
)
const explanation = computed(() =>
  [...(verdict.value?.reasons ?? []), ...(verdict.value?.warnings ?? [])].map(say).join(' '),
)
</script>

<template>
  <section class="panel notice" :class="verdict?.state" data-test="notice">
    <template v-if="verdict && soundings.detail">
      <p>
        <strong>{{ GLYPHS[verdict.state] }} {{ say(verdict.headline) }}</strong>
        {{ verdict.scope && say(verdict.scope) }} {{ explanation }}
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
        :title="t('window.remedy.average.help', { minutes: LONGEST_WINDOW_MINUTES })"
        data-test="average"
        @click="averaging.minutes = LONGEST_WINDOW_MINUTES"
      >
        {{ t('window.remedy.average') }}
      </button>
      <button data-test="details" @click="expanded = true">
        {{ t('window.sounding.details') }}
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
        :average="averaging.average"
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
.failed {
  background: var(--bad-fill);
}
.failed strong {
  color: var(--bad);
}
</style>
