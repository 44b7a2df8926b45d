<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue'
import {
  BAD_KEEP_DAYS,
  describeRetention,
  describeSelection,
  parseKeepDays,
} from '../../../src-shared/model/housekeeping'
import { message } from '../../../src-shared/model/message'
import type { PathRecord } from '../../../src-shared/model/records'
import FormField from '../../parts/FormField.vue'
import { ask } from '../../stores/bridge'
import { usePreferences } from '../../stores/preferences'
import ConfirmDeletion, { type Question } from './ConfirmDeletion.vue'
import DataSection from './DataSection.vue'
import { labelOf } from './housekeeping'

const SUGGESTED_DAYS = 365

const props = defineProps<{ path: PathRecord }>()
const { t, say } = usePreferences()
const pathId = props.path.id

const inForce = ref<number | null>()
const typed = ref('')
const question = shallowRef<Question | null>(null)
const name = computed(() => labelOf(t, props.path))
const wanted = computed(() => parseKeepDays(typed.value))

async function load(): Promise<void> {
  inForce.value = await ask('retention', { pathId })
  typed.value = String(inForce.value ?? SUGGESTED_DAYS)
}
void load()

async function set(keepDays: number | null): Promise<void> {
  await ask('setRetention', { pathId, keepDays })
  await load()
}

async function askFirst(): Promise<void> {
  const days = wanted.value
  const selection = days && (await ask('selectExpired', { pathId, keepDays: days }))
  if (!days || !selection) return
  const expired = describeSelection(name.value, selection)
  question.value = {
    title: message('retention.ask'),
    consequences: [
      message('retention.what', { name: name.value, days }),
      ...(expired.length > 0 ? expired : [message('retention.noneYet')]),
    ],
    button: message('retention.confirm'),
    act: () => set(days),
  }
}
</script>

<template>
  <DataSection v-if="inForce !== undefined" :title="t('retention.title')">
    <p role="status" data-test="retention">{{ say(describeRetention(inForce)) }}</p>
    <FormField
      v-model="typed"
      class="days"
      name="keepDays"
      :label="t('retention.days', { name })"
      :help="t('retention.days.help')"
      :unit="t('retention.unit')"
      :error="wanted === null ? say(BAD_KEEP_DAYS) : undefined"
    />
    <div class="row">
      <button :disabled="!wanted || wanted === inForce" data-test="retention-on" @click="askFirst">
        {{ t(inForce === null ? 'retention.turnOn' : 'retention.change') }}
      </button>
      <button v-if="inForce !== null" data-test="retention-off" @click="set(null)">
        {{ t('retention.turnOff') }}
      </button>
    </div>
    <ConfirmDeletion v-model="question" />
  </DataSection>
</template>

<style scoped>
.days :deep(input) {
  width: 120px;
}
</style>
