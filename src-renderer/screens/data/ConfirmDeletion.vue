<script setup lang="ts">
import type { Message } from '../../../src-shared/model/message'
import ModalDialog from '../../parts/ModalDialog.vue'
import { usePreferences } from '../../stores/preferences'

export interface Question {
  readonly title: Message
  readonly consequences: readonly Message[]
  readonly button: Message
  readonly act: () => Promise<void>
}

const question = defineModel<Question | null>({ required: true })
const { t, say } = usePreferences()

function agree(): void {
  void question.value?.act()
  question.value = null
}
</script>

<template>
  <ModalDialog v-if="question" :title="say(question.title)" @close="question = null">
    <p v-for="line in question.consequences" :key="line.key">{{ say(line) }}</p>
    <p class="final">⚠ {{ t('delete.final') }}</p>
    <template #buttons>
      <button autofocus data-test="keep-soundings" @click="question = null">
        {{ t('window.cancel') }}
      </button>
      <button class="destroy" data-test="confirm-deletion" @click="agree">
        {{ say(question.button) }}
      </button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.final,
.destroy {
  color: var(--bad);
}
.destroy {
  border-color: var(--bad);
}
</style>
