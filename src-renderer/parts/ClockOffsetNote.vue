<script setup lang="ts">
import { computed, ref } from 'vue'
import { fixed, utcDate } from '../../src-shared/charts/labels'
import { SIGMAS_IN_95 } from '../../src-shared/charts/series'
import type { PathRecord } from '../../src-shared/model/records'
import { succeeds } from '../stores/bridge'
import { useDayFindings } from '../stores/day-data'
import { usePaths } from '../stores/paths'
import { usePreferences } from '../stores/preferences'
import { useSoundings } from '../stores/soundings'

const DECIMALS = 3

const props = defineProps<{ path: PathRecord }>()
const emit = defineEmits<{ accepted: [] }>()
const { t } = usePreferences()
const [paths, soundings] = [usePaths(), useSoundings()]
const findings = useDayFindings()
const saving = ref(false)

const estimate = computed(() => findings.value?.clockOffset ?? soundings.inversion?.clockOffset)
const agrees = computed(() => {
  if (!estimate.value) return false
  const offMs = Math.abs(estimate.value.offsetMs - (props.path.settings.delayOffsetMs ?? 0))
  return offMs <= Math.max(SIGMAS_IN_95 * estimate.value.sigmaMs, 10 ** -DECIMALS)
})
const text = computed(() => {
  if (!estimate.value) return t('window.clock.none')
  return t(findings.value?.clockOffset ? 'window.clock.ofDay' : 'window.clock.ofSounding', {
    date: utcDate(soundings.dayUtcMs ?? 0),
    offset: fixed(estimate.value.offsetMs, DECIMALS),
    sigma: fixed(Math.max(estimate.value.sigmaMs, 10 ** -DECIMALS), DECIMALS),
  })
})

async function accept(): Promise<void> {
  if (!estimate.value) return
  const { id: pathId, settings } = props.path
  const delayOffsetMs = +estimate.value.offsetMs.toFixed(DECIMALS)
  saving.value = true
  if (await succeeds('updatePath', { pathId, settings: { ...settings, delayOffsetMs } })) {
    emit('accepted')
    await paths.refresh()
  }
  saving.value = false
}
</script>

<template>
  <div class="clock" role="status" data-test="clock-offset">
    <p :class="{ muted: !estimate }">{{ text }} {{ agrees ? t('window.clock.agrees') : '' }}</p>
    <button
      v-if="estimate && !agrees"
      type="button"
      :disabled="saving"
      :title="t('window.clock.accept.help')"
      data-test="accept-offset"
      @click="accept"
    >
      {{ t('window.clock.accept') }}
    </button>
  </div>
</template>

<style scoped>
.clock {
  display: flex;
  gap: 12px;
  align-items: center;
  justify-content: space-between;
  padding: 4px 8px;
  background: var(--raised);
  border-radius: 4px;
}
button {
  flex: none;
}
</style>
