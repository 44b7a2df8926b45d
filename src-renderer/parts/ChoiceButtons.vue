<script setup lang="ts" generic="Value">
defineProps<{
  label: string
  choices: readonly { readonly value: Value; readonly label: string; readonly hint?: string }[]
}>()
const chosen = defineModel<Value>({ required: true })
</script>

<template>
  <!-- Buttons, not a drop-down list: that would keep the arrow keys, which step through soundings. -->
  <div class="choices" role="group" :aria-label="label">
    <button
      v-for="choice in choices"
      :key="choice.label"
      type="button"
      :aria-pressed="choice.value === chosen"
      :title="choice.hint"
      :data-choice="String(choice.value)"
      @click="chosen = choice.value"
    >
      {{ choice.label }}
    </button>
  </div>
</template>

<style scoped>
.choices {
  display: flex;
  flex: none;
}
button {
  height: 21px;
  padding: 0 8px;
  font-size: 12px;
  color: var(--muted);
  border-radius: 0;
}
button + button {
  margin-left: -1px;
}
button:first-child {
  border-radius: 4px 0 0 4px;
}
button:last-child {
  border-radius: 0 4px 4px 0;
}
button[aria-pressed='true'] {
  z-index: 1;
  color: var(--text);
  background: var(--selected);
  border-color: var(--accent);
}
</style>
