import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import type { Reply } from '../../../src-shared/api'
import type { Translator } from '../../../src-shared/charts/chart'
import type { MessageKey } from '../../../src-shared/locales/en'
import type { Progress } from '../../../src-shared/model/housekeeping'
import type { Message } from '../../../src-shared/model/message'
import type { PathRecord } from '../../../src-shared/model/records'
import { shownPathName } from '../../parts/path-name'
import { ask } from '../../stores/bridge'

const PROGRESS_MS = 250

/** A simulated path may have a measured namesake, and a question must not leave them in doubt. */
export const labelOf = (t: Translator, path: PathRecord): string =>
  path.simulated ? t('housekeeping.simulated', { name: shownPathName(path) }) : path.name

/** The running export or deletion, which goes on while another screen is open. */
export const useHousekeeping = defineStore('housekeeping', () => {
  const running = shallowRef<MessageKey | null>(null)
  const progress = shallowRef<Progress | null>(null)
  const outcome = shallowRef<{ ok: boolean; message: Message } | null>(null)

  async function run<Value>(
    label: MessageKey,
    call: () => Promise<Reply<Value>>,
    describe: (value: Value, begun: boolean) => Message | null,
  ): Promise<void> {
    running.value = label
    progress.value = outcome.value = null
    const look = async (): Promise<void> => {
      progress.value = (await ask('housekeepingProgress')) ?? progress.value
    }
    const timer = setInterval(look, PROGRESS_MS)
    const reply = await call().finally(() => clearInterval(timer))
    const message = reply.ok ? describe(reply.value, progress.value !== null) : reply.reason
    outcome.value = message && { ok: reply.ok, message }
    running.value = null
  }

  return { running, progress, outcome, run }
})
