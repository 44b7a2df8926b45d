<script setup lang="ts">
import { ref, shallowRef } from 'vue'
import type { Message } from '../../../src-shared/model/message'
import type { CalibrationRecord } from '../../../src-shared/model/records'
import ModalDialog from '../../parts/ModalDialog.vue'
import { usePreferences } from '../../stores/preferences'
import CalibrationRow from './CalibrationRow.vue'

const props = defineProps<{ calibration: CalibrationRecord }>()
const emit = defineEmits<{ close: [] }>()
const { t, say } = usePreferences()
const busy = ref(false)
const refusal = shallowRef<Message | null>(null)

async function remove(): Promise<void> {
  busy.value = true
  const reply = await window.collisonde.call('removeCalibration', {
    calibrationId: props.calibration.id,
  })
  busy.value = false
  if (reply.ok) emit('close')
  else refusal.value = reply.reason
}
</script>

<template>
  <ModalDialog :title="t('window.calibration.remove.title')" @close="emit('close')">
    <CalibrationRow :calibration="calibration" />
    <p>{{ t('window.calibration.remove.text') }}</p>
    <p v-if="refusal" class="problem" role="alert">⚠ {{ say(refusal) }}</p>
    <template #buttons>
      <button autofocus data-test="keep-calibration" @click="emit('close')">
        {{ t('window.cancel') }}
      </button>
      <button class="primary" :disabled="busy" data-test="confirm-remove" @click="remove">
        {{ t('window.calibration.remove.confirm') }}
      </button>
    </template>
  </ModalDialog>
</template>
