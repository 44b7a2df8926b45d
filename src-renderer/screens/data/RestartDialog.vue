<script setup lang="ts">
import { ref, shallowRef } from 'vue'
import type { Reply } from '../../../src-shared/api'
import type { Message } from '../../../src-shared/model/message'
import ModalDialog from '../../parts/ModalDialog.vue'
import { usePreferences } from '../../stores/preferences'

export interface RestartAction {
  readonly id: string
  readonly label: string
  readonly call: () => Promise<Reply<null>>
}

/** The last action is the main one. Each restarts the application, unless it is refused. */
defineProps<{ title: string; actions: readonly RestartAction[] }>()
const emit = defineEmits<{ close: [] }>()
const { t, say } = usePreferences()
const busy = ref(false)
const refusal = shallowRef<Message | null>(null)

async function take({ call }: RestartAction): Promise<void> {
  busy.value = true
  const reply = await call()
  if (reply.ok) return
  busy.value = false
  refusal.value = reply.reason
}
</script>

<template>
  <ModalDialog :title="title" :locked="busy" @close="emit('close')">
    <slot />
    <p v-if="busy" role="status">
      <strong>{{ t('data.restarting') }}</strong>
    </p>
    <p v-else-if="refusal" class="problem" role="alert">⚠ {{ say(refusal) }}</p>
    <template #buttons>
      <button autofocus :disabled="busy" data-test="cancel-restart" @click="emit('close')">
        {{ t('window.cancel') }}
      </button>
      <button
        v-for="action in actions"
        :key="action.id"
        :class="{ primary: action === actions.at(-1) }"
        :disabled="busy"
        :data-test="action.id"
        @click="take(action)"
      >
        {{ action.label }}
      </button>
    </template>
  </ModalDialog>
</template>
