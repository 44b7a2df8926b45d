<script setup lang="ts">
import { ask } from '../../stores/bridge'
import { usePreferences } from '../../stores/preferences'
import { useHousekeeping } from './housekeeping'

const { t, say } = usePreferences()
const work = useHousekeeping()
</script>

<template>
  <div v-if="work.running && work.progress" class="row">
    <progress
      :value="work.progress.done"
      :max="work.progress.total"
      :aria-label="t(work.running)"
    />
    <span>{{ t(work.running) }}. {{ t('housekeeping.progress', { ...work.progress }) }}</span>
    <button @click="ask('stopHousekeeping')">{{ t('housekeeping.stop') }}</button>
  </div>
  <p
    v-else-if="work.outcome"
    :class="work.outcome.ok ? 'done' : 'problem'"
    role="status"
    data-test="housekeeping-outcome"
  >
    {{ work.outcome.ok ? '' : '⚠' }} {{ say(work.outcome.message) }}
  </p>
</template>

<style scoped>
progress {
  flex: 1;
  accent-color: var(--accent);
}
</style>
