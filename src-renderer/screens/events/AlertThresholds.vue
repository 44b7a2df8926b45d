<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue'
import {
  DEFAULT_THRESHOLDS,
  isValidThreshold,
  THRESHOLD_LIMITS,
  THRESHOLD_NAMES,
  thresholdsSchema,
  type AlertThresholds,
  type ThresholdName,
} from '../../../src-shared/alerts/thresholds'
import { message, type Message } from '../../../src-shared/model/message'
import type { PathRecord } from '../../../src-shared/model/records'
import FormField from '../../parts/FormField.vue'
import ModalDialog from '../../parts/ModalDialog.vue'
import { parseNumber } from '../../parts/parse-number'
import { ask } from '../../stores/bridge'
import { usePaths } from '../../stores/paths'
import { usePreferences } from '../../stores/preferences'

type Draft = Record<ThresholdName, string>

const { t, say } = usePreferences()
const paths = usePaths()

const draftOf = (thresholds: AlertThresholds): Draft =>
  Object.fromEntries(THRESHOLD_NAMES.map((name) => [name, String(thresholds[name] ?? '')])) as Draft

/** The path whose form is open. */
const path = shallowRef<PathRecord | null>(null)
const draft = ref(draftOf(DEFAULT_THRESHOLDS))
const refusal = shallowRef<Message | null>(null)

function read(name: ThresholdName): number | null | Message {
  const value = draft.value[name].trim() === '' ? null : parseNumber(draft.value[name])
  if (isValidThreshold(name, value) || (value !== null && typeof value === 'object')) return value
  return message(
    name === 'soundingsInRow' ? 'alert.wholeRange' : 'alert.range',
    THRESHOLD_LIMITS[name],
  )
}

function errorOf(name: ThresholdName): string | undefined {
  const value = read(name)
  return value !== null && typeof value === 'object' ? say(value) : undefined
}

const typed = computed(
  () =>
    thresholdsSchema.safeParse(
      Object.fromEntries(THRESHOLD_NAMES.map((name) => [name, read(name)])),
    ).data,
)

async function open(): Promise<void> {
  const { current } = paths
  const thresholds = current && (await ask('getAlertThresholds', { pathId: current.id }))
  if (!thresholds) return
  draft.value = draftOf(thresholds)
  refusal.value = null
  path.value = current
}

async function save(): Promise<void> {
  if (!path.value || !typed.value) return
  const wanted = { pathId: path.value.id, thresholds: typed.value }
  const reply = await window.collisonde.call('setAlertThresholds', wanted)
  if (reply.ok) path.value = null
  else refusal.value = reply.reason
}
</script>

<template>
  <button :disabled="!paths.current" data-test="alert-thresholds" @click="open">
    {{ t('alert.open') }}
  </button>
  <ModalDialog v-if="path" :title="t('alert.title', { name: path.name })" @close="path = null">
    <p class="muted">{{ t('alert.intro') }}</p>
    <form id="alert-thresholds" @submit.prevent="save">
      <FormField
        v-for="name in THRESHOLD_NAMES"
        :key="name"
        v-model="draft[name]"
        :name="name"
        :label="t(`alert.field.${name}`)"
        :help="t(`alert.help.${name}`)"
        :error="errorOf(name)"
      />
    </form>
    <p v-if="refusal" class="problem" role="alert">⚠ {{ say(refusal) }}</p>
    <template #buttons>
      <button class="defaults" @click="draft = draftOf(DEFAULT_THRESHOLDS)">
        {{ t('alert.defaults') }}
      </button>
      <button @click="path = null">{{ t('alert.cancel') }}</button>
      <button class="primary" form="alert-thresholds" :disabled="!typed">
        {{ t('alert.save') }}
      </button>
    </template>
  </ModalDialog>
</template>

<style scoped>
form {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 12px 20px;
  padding: 2px;
}
.defaults {
  margin-right: auto;
}
</style>
