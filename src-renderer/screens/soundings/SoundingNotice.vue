<script setup lang="ts">
import { computed, ref } from 'vue'
import { usePreferences } from '../../stores/preferences'
import { useSoundings } from '../../stores/soundings'
import SoundingDetails from './SoundingDetails.vue'
import { GLYPHS, verdictOf } from './verdict'

const { t, say } = usePreferences()
const soundings = useSoundings()
const expanded = ref(false)

const verdict = computed(() => soundings.detail && verdictOf(soundings.detail.result?.outcome))
const explanation = computed(() =>
  [...(verdict.value?.reasons ?? []), ...(verdict.value?.warnings ?? [])].map(say).join(' '),
)
</script>

<template>
  <section class="panel notice" :class="verdict?.state" data-test="notice">
    <template v-if="verdict && soundings.detail">
      <p>
        <strong>{{ GLYPHS[verdict.state] }} {{ say(verdict.headline) }}</strong>
        {{ explanation }}
      </p>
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
  gap: 12px;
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
