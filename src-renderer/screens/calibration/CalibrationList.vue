<script setup lang="ts">
import { computed, shallowRef } from 'vue'
import type { CalibrationRecord, PathRecord } from '../../../src-shared/model/records'
import { usePreferences } from '../../stores/preferences'
import CalibrationRow from './CalibrationRow.vue'
import RemoveCalibration from './RemoveCalibration.vue'

const props = defineProps<{ path: PathRecord; calibrations: readonly CalibrationRecord[] }>()
const shownId = defineModel<number | null>({ required: true })
const { t } = usePreferences()
const removing = shallowRef<CalibrationRecord | null>(null)

const rule = computed(() =>
  [
    t(props.calibrations.length > 0 ? 'window.calibration.overlap' : 'window.calibration.empty'),
    t(
      `window.calibration.otherwise.${props.path.settings.calibrated ? 'calibrated' : 'uncalibrated'}`,
    ),
  ].join(' '),
)
</script>

<template>
  <section class="panel list">
    <h2>{{ t('window.calibration.list') }}</h2>
    <ul>
      <li
        v-for="calibration in calibrations"
        :key="calibration.id"
        :class="{ shown: calibration.id === shownId }"
        data-test="calibration-row"
      >
        <label>
          <input v-model="shownId" type="radio" name="shown" :value="calibration.id" />
          <CalibrationRow :calibration="calibration" />
        </label>
        <button data-test="remove-calibration" @click="removing = calibration">
          {{ t('window.calibration.remove') }}
        </button>
      </li>
    </ul>
    <p class="muted" data-test="calibration-rule">{{ rule }}</p>
    <RemoveCalibration v-if="removing" :calibration="removing" @close="removing = null" />
  </section>
</template>

<style scoped>
.list {
  display: flex;
  flex-direction: column;
  max-height: 42vh;
}
.list > h2,
.list > p {
  padding: 8px 10px;
}
.list > p {
  font-size: 11.5px;
}
ul {
  padding: 0;
  margin: 0;
  overflow-y: auto;
}
li,
label {
  display: flex;
  gap: 10px;
  align-items: center;
}
li {
  padding: 6px 10px;
}
label {
  flex: 1;
  cursor: pointer;
}
.shown {
  background: var(--selected);
}
</style>
