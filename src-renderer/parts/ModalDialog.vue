<script setup lang="ts">
import { onBeforeUnmount, onMounted, useId, useTemplateRef } from 'vue'

const props = defineProps<{
  title: string
  /** Escape does nothing, as while work is running. */
  locked?: boolean
  /** Has room for two plots side by side. */
  wide?: boolean
}>()
const emit = defineEmits<{ close: [] }>()

const titleId = useId()
const dialog = useTemplateRef('dialog')

onMounted(() => dialog.value?.showModal())
// Closing, unlike removal, hands the focus back to where it was.
onBeforeUnmount(() => dialog.value?.close())

function onEscape(): void {
  if (!props.locked) emit('close')
}
</script>

<template>
  <dialog
    ref="dialog"
    class="panel"
    :class="{ wide }"
    :aria-labelledby="titleId"
    @keydown.esc.prevent="onEscape"
    @cancel.prevent="onEscape"
  >
    <h2 :id="titleId">{{ title }}</h2>
    <div class="content"><slot /></div>
    <footer><slot name="buttons" /></footer>
  </dialog>
</template>

<style scoped>
dialog[open] {
  display: flex;
  flex-direction: column;
  gap: 16px;
  width: 680px;
  max-height: 88vh;
  padding: 20px;
  color: inherit;
  box-shadow: 0 12px 40px #0006;
}
dialog.wide {
  width: 960px;
}
dialog::backdrop {
  background: #0008;
}
h2 {
  font-size: 16px;
}
.content {
  display: grid;
  gap: 16px;
  overflow-y: auto;
  overflow-wrap: anywhere;
}
footer {
  display: flex;
  gap: var(--gap);
  justify-content: flex-end;
}
</style>
