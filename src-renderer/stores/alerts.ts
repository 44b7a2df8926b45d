import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import type { Message } from '../../src-shared/model/message'

const MAX_SHOWN = 3

/** Faults that belong to no form or dialog. Each stays until it is closed. */
export const useAlerts = defineStore('alerts', () => {
  const messages = shallowRef<readonly Message[]>([])

  function dismiss(message: Message): void {
    messages.value = messages.value.filter((old) => JSON.stringify(old) !== JSON.stringify(message))
  }

  function show(message: Message): void {
    dismiss(message)
    messages.value = [...messages.value, message].slice(-MAX_SHOWN)
  }

  return { messages, show, dismiss }
})
