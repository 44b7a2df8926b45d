<script setup lang="ts">
import { computed } from 'vue'
import { USUAL_WINDOWS_MINUTES } from '../../src-shared/model/records'
import { useAveraging } from '../stores/averaging'
import { usePreferences } from '../stores/preferences'
import ChoiceButtons from './ChoiceButtons.vue'

const KINDS = ['average', 'sounding', 'recurrence'] as const
const WINDOWS = USUAL_WINDOWS_MINUTES.map((value) => ({ value, label: String(value) }))

const props = defineProps<{
  /** For plots against time, which have no recurrence. */
  inTime?: boolean
}>()
const { t } = usePreferences()
const averaging = useAveraging()

const kinds = computed(() =>
  KINDS.filter((kind) => !props.inTime || kind !== 'recurrence').map((value) => ({
    value,
    label: t(`window.estimate.${value}`),
    hint: t(`window.estimate.${value}.help`),
  })),
)

function chooseWindow(minutes: number | null): void {
  averaging.kind = 'average'
  if (minutes) averaging.windowMinutes = minutes
}
</script>

<template>
  <div class="estimate muted">
    <ChoiceButtons
      :model-value="inTime ? averaging.kindInTime : averaging.kind"
      :label="t('window.estimate')"
      :choices="kinds"
      data-test="estimate"
      @update:model-value="averaging.kind = $event"
    />
    <ChoiceButtons
      :model-value="averaging.minutes"
      :label="t('window.average')"
      :title="t('window.average')"
      :choices="WINDOWS"
      data-test="averaging"
      @update:model-value="chooseWindow"
    />
    {{ t('window.unit.min') }}
  </div>
</template>

<style scoped>
.estimate {
  display: flex;
  flex: none;
  gap: 6px;
  align-items: center;
  font-size: 12px;
}
</style>
