<script setup lang="ts">
import { computed, onMounted, shallowRef, useId } from 'vue'
import type { Message } from '../../../src-shared/model/message'
import {
  BAUD_RATES,
  FLOW_CONTROLS,
  isLoopback,
  PARITIES,
  type SerialPortInfo,
} from '../../../src-shared/model/source'
import FormField, { type Choice } from '../../parts/FormField.vue'
import { ask } from '../../stores/bridge'
import { usePreferences } from '../../stores/preferences'
import { FIELDS_OF, type Draft, type FieldName, type LinkFieldName } from './draft'

defineProps<{ errorOf: (name: FieldName) => string | undefined }>()
const draft = defineModel<Draft>({ required: true })
const emit = defineEmits<{ left: [name: FieldName] }>()
const { t, say } = usePreferences()

const ports = shallowRef<readonly SerialPortInfo[] | null>(null)
const portsRefusal = shallowRef<Message | null>(null)
const baudListId = useId()

const plain = (values: number[]): Choice[] =>
  values.map(String).map((value) => ({ value, label: value }))
const choices = computed((): Partial<Record<FieldName, Choice[]>> => ({
  dataBits: plain([8, 7]),
  stopBits: plain([1, 2]),
  parity: PARITIES.map((value) => ({ value, label: t(`live.parity.${value}`) })),
  flowControl: FLOW_CONTROLS.map((value) => ({ value, label: t(`live.flow.${value}`) })),
  poll: (['false', 'true'] as const).map((value) => ({ value, label: t(`live.poll.${value}`) })),
}))

function textsOf(name: LinkFieldName): { label: string; help: string } {
  const listening = draft.value.kind === 'listen' && (name === 'host' || name === 'port')
  const key = listening ? (`live.listen.${name}` as const) : (`live.field.${name}` as const)
  return { label: t(key), help: t(`${key}.help`) }
}

const exposed = computed(() => {
  const host = draft.value.host.trim()
  return draft.value.kind === 'listen' && host !== '' && !isLoopback(host)
})

async function findPorts(): Promise<void> {
  const reply = await window.collisonde.call('listSerialPorts')
  ports.value = reply.ok ? reply.value : null
  portsRefusal.value = reply.ok ? null : reply.reason
}

async function pickFolder(): Promise<void> {
  draft.value.folder = (await ask('chooseWatchedFolder')) ?? draft.value.folder
}

onMounted(() => draft.value.kind === 'serial' && findPorts())
</script>

<template>
  <div class="fields">
    <template v-for="name in FIELDS_OF[draft.kind]" :key="name">
      <FormField
        v-model="draft[name]"
        v-bind="textsOf(name)"
        :class="name"
        :name="name"
        :choices="choices[name]"
        :list="name === 'baudRate' ? baudListId : undefined"
        :error="errorOf(name)"
        @focusout="emit('left', name)"
      />
      <div v-if="name === 'device'" class="ports">
        <span>{{ t('live.ports') }}</span>
        <div>
          <select
            :value="ports?.some(({ device }) => device === draft.device) ? draft.device : ''"
            :disabled="!ports?.length"
            :aria-label="t('live.ports')"
            data-test="ports"
            @change="draft.device = ($event.target as HTMLSelectElement).value"
          >
            <option value="" disabled>
              {{ t(ports?.length ? 'live.ports.choose' : 'live.ports.none') }}
            </option>
            <option v-for="{ device, description } in ports" :key="device" :value="device">
              {{ description ? `${device} (${description})` : device }}
            </option>
          </select>
          <button type="button" @click="findPorts">{{ t('live.ports.refresh') }}</button>
        </div>
        <small v-if="portsRefusal" class="muted">{{ say(portsRefusal) }}</small>
      </div>
      <button v-if="name === 'folder'" type="button" data-test="pick-folder" @click="pickFolder">
        {{ t('live.folder.pick') }}
      </button>
    </template>
    <p v-if="exposed" class="warning" role="note" data-test="exposed">
      ⚠ {{ t('live.listen.exposed') }}
    </p>
    <datalist :id="baudListId">
      <option v-for="rate in BAUD_RATES" :key="rate" :value="rate" />
    </datalist>
  </div>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: repeat(30, minmax(0, 1fr));
  gap: 4px 12px;
}
.fields > * {
  grid-column: span 6;
}
.fields > :is(.device, .ports, .folder) {
  grid-column: span 15;
}
.fields > :is(.host, .allow) {
  grid-column: span 12;
}
.fields > .poll {
  grid-column: span 9;
}
.fields > button {
  margin-top: calc(1.35em + 4px);
}
.ports {
  display: grid;
  gap: 4px;
  align-content: start;
}
.ports div {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  gap: var(--gap);
}
.fields > .warning {
  grid-column: 1 / -1;
  padding: 8px 12px;
  margin-bottom: var(--gap);
  color: var(--caution);
  background: var(--caution-fill);
  border-radius: var(--radius);
}
</style>
