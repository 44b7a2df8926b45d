import { defineStore } from 'pinia'
import { ref, shallowRef } from 'vue'
import type { Reply } from '../../../src-shared/api'
import type { CheckedDatabase } from '../../../src-shared/model/data'

type Task = 'backUp' | 'checkDatabase' | 'chooseBackup'

/** A backup takes minutes, and its outcome must outlast a visit to another screen. */
export const useBackups = defineStore('backups', () => {
  const running = ref<Task | null>(null)
  const last = shallowRef<{ task: Task; reply: Reply<CheckedDatabase | null> } | null>(null)
  const damaged = ref(false)

  async function run(task: Task): Promise<void> {
    running.value = task
    last.value = null
    last.value = { task, reply: await window.collisonde.call(task) }
    running.value = null
  }

  const replyTo = (task: Task): Reply<CheckedDatabase | null> | null =>
    last.value?.task === task ? last.value.reply : null

  return { running, last, damaged, run, replyTo }
})
