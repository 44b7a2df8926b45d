<script setup lang="ts">
import { computed, useId } from 'vue'

export interface Choice {
  readonly value: string
  readonly label: string
}

const props = defineProps<{
  name: string
  label: string
  help: string
  unit?: string
  error?: string
  /** With choices it is a drop-down list; without, a text box. */
  choices?: readonly Choice[]
  /** The id of a datalist that suggests values for the text box. */
  list?: string
}>()
const value = defineModel<string>({ required: true })

const id = useId()
const control = computed(() => ({
  id,
  name: props.name,
  'aria-invalid': Boolean(props.error),
  'aria-describedby': `${id}-help`,
}))
</script>

<template>
  <div class="field">
    <label :for="id">
      {{ label }}<span v-if="unit" class="muted">, {{ unit }}</span>
    </label>
    <select v-if="choices" v-model="value" v-bind="control">
      <option v-for="choice in choices" :key="choice.value" :value="choice.value">
        {{ choice.label }}
      </option>
    </select>
    <input
      v-else
      v-model="value"
      v-bind="control"
      :list="list"
      autocomplete="off"
      spellcheck="false"
    />
    <p :id="`${id}-help`" :class="error ? 'problem' : 'muted'" aria-live="polite">
      {{ error ? `⚠ ${error}` : help }}
    </p>
  </div>
</template>

<style scoped>
.field {
  display: flex;
  flex-direction: column;
  gap: 4px;
  min-width: 0;
}
/* Two lines are kept, so that an error does not move the form under the pointer. */
p {
  min-height: 2.7em;
  font-size: 11.5px;
}
</style>
