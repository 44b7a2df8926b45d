<script setup lang="ts">
import { computed, onUnmounted, reactive, ref, shallowRef } from 'vue'
import { utcDate } from '../../../src-shared/charts/labels'
import type { Calibration } from '../../../src-shared/model/calibration'
import type { Message } from '../../../src-shared/model/message'
import type { PathRecord } from '../../../src-shared/model/records'
import { DAY_MS } from '../../../src-shared/model/time'
import FormField from '../../parts/FormField.vue'
import { readSpan } from '../../parts/dates'
import { useAlerts } from '../../stores/alerts'
import { usePreferences } from '../../stores/preferences'

const KINDS = ['nights', 'table', 'none'] as const
const SUGGESTED_DAYS = 7

const props = defineProps<{ path: PathRecord }>()
const emit = defineEmits<{ added: [calibrationId: number] }>()
const { t, say } = usePreferences()

const { firstUtcMs, lastUtcMs } = props.path
const kind = ref<Calibration['kind']>('nights')
const typed = reactive({
  nightsFrom:
    firstUtcMs === null || lastUtcMs === null
      ? ''
      : utcDate(Math.max(firstUtcMs, lastUtcMs - (SUGGESTED_DAYS - 1) * DAY_MS)),
  nightsTo: lastUtcMs === null ? '' : utcDate(lastUtcMs),
  validFrom: '',
  validTo: '',
})
const submitted = ref(false)
const busy = ref(false)
const refusal = shallowRef<Message | null>(null)

// Learning may outlast a visit to this screen, and its refusal must still be seen.
let refuse = (reason: Message): void => void (refusal.value = reason)
onUnmounted(() => (refuse = useAlerts().show))

const nights = computed(() => readSpan(typed.nightsFrom, typed.nightsTo, true))
const validity = computed(() => readSpan(typed.validFrom, typed.validTo))
const fields = computed(() => [
  ...(kind.value === 'nights'
    ? ([
        { name: 'nightsFrom', error: nights.value.errors.from },
        { name: 'nightsTo', error: nights.value.errors.to },
      ] as const)
    : []),
  { name: 'validFrom', error: validity.value.errors.from } as const,
  { name: 'validTo', error: validity.value.errors.to } as const,
])

async function add(): Promise<void> {
  const valid = {
    pathId: props.path.id,
    validFromUtcMs: validity.value.fromUtcMs,
    validToUtcMs: validity.value.toUtcMs,
  }
  const { fromUtcMs, toUtcMs } = nights.value
  const { call } = window.collisonde
  const reply = await (kind.value === 'nights' && fromUtcMs !== null && toUtcMs !== null
    ? call('addNightCalibration', { ...valid, fromUtcMs, toUtcMs })
    : call(kind.value === 'none' ? 'addNoCalibration' : 'addTableCalibration', valid))
  if (!reply.ok) refuse(reply.reason)
  else if (reply.value) emit('added', reply.value.id)
}

async function submit(): Promise<void> {
  refusal.value = null
  submitted.value = fields.value.some(({ error }) => error)
  if (submitted.value || busy.value) return
  busy.value = true
  await add().finally(() => (busy.value = false))
}
</script>

<template>
  <form class="panel" novalidate @submit.prevent="submit" @input="refusal = null">
    <h2>{{ t('window.calibration.add') }}</h2>
    <label v-for="name in KINDS" :key="name" class="kind">
      <input v-model="kind" type="radio" name="kind" :value="name" :disabled="busy" />
      <span>{{ t(`window.calibration.${name}`) }}</span>
      <span class="muted help">{{ t(`window.calibration.${name}.help`) }}</span>
    </label>
    <div class="fields">
      <FormField
        v-for="{ name, error } in fields"
        :key="name"
        v-model="typed[name]"
        :name="name"
        :label="t(`window.calibration.${name}`)"
        :help="t(`window.calibration.${name}.help`)"
        unit="UTC"
        :error="submitted && error ? say(error) : undefined"
      />
    </div>
    <footer>
      <button class="primary" :disabled="busy" data-test="add-calibration">
        {{ t(`window.calibration.${kind}.action`) }}
      </button>
      <p :class="refusal ? 'problem' : 'muted'" role="status" data-test="calibration-status">
        <template v-if="refusal">⚠ {{ say(refusal) }}</template>
        <template v-else-if="busy && kind === 'nights'">{{
          t('window.calibration.learning')
        }}</template>
      </p>
    </footer>
  </form>
</template>

<style scoped>
form {
  display: flex;
  flex-direction: column;
  gap: 10px;
  padding: 10px 14px;
  overflow-y: auto;
}
.kind {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 2px 8px;
  align-items: center;
  cursor: pointer;
}
.help {
  grid-column: 2;
  font-size: 11.5px;
}
.fields {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 8px 16px;
  padding-top: 10px;
  border-top: 1px solid var(--border);
}
footer {
  display: flex;
  gap: 12px;
  align-items: flex-start;
}
footer p {
  align-self: center;
  font-size: 12px;
  overflow-wrap: anywhere;
}
</style>
