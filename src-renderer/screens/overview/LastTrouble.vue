<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue'
import type { LogRecord } from '../../../src-shared/model/log'
import { duration } from '../../parts/link-state'
import { useNow } from '../../parts/now'
import { ask } from '../../stores/bridge'
import { latestLoader } from '../../stores/latest'
import { useLive } from '../../stores/live'
import { useNavigation } from '../../stores/navigation'
import { usePreferences } from '../../stores/preferences'
import { COURSE_MS } from './freshness'

const props = defineProps<{ pathId: number }>()
const { t, say } = usePreferences()
const live = useLive()
const navigation = useNavigation()
const nowUtcMs = useNow()
const entries = shallowRef<readonly LogRecord[] | null>(null)

const load = latestLoader(
  () => props.pathId,
  (pathId) => ask('listLog', { pathId, minLevel: 'warning', limit: 1 }),
  (loaded) => (entries.value = loaded),
)
watch(() => live.logRevision, load, { immediate: true })

const entry = computed(() =>
  entries.value?.find(({ timeUtcMs }) => nowUtcMs.value - timeUtcMs < COURSE_MS),
)
</script>

<template>
  <button
    v-if="entry"
    :title="t('overview.trouble.open')"
    data-test="last-trouble"
    @click="navigation.open('events')"
  >
    <span class="text">
      <b :class="entry.level">
        {{ t(`live.level.${entry.level}`) }},
        {{ t('live.ago', { age: say(duration(nowUtcMs - entry.timeUtcMs)) }) }}:
      </b>
      {{ say(entry.message) }}
    </span>
  </button>
  <p v-else-if="entries" class="muted">{{ t('overview.noTrouble') }}</p>
</template>

<style scoped>
button,
p {
  font-size: 12px;
}
button {
  height: auto;
  padding: 3px 6px;
  text-align: left;
  white-space: normal;
  border-color: var(--border);
}
.text {
  display: -webkit-box;
  overflow: hidden;
  overflow-wrap: anywhere;
  -webkit-line-clamp: 3;
  -webkit-box-orient: vertical;
}
b {
  font-weight: 600;
  color: var(--caution);
}
.alarm {
  color: var(--bad);
}
</style>
