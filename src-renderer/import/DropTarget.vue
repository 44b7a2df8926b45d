<script setup lang="ts">
import { onMounted, onUnmounted, ref } from 'vue'
import { useImports } from '../stores/imports'
import { usePreferences } from '../stores/preferences'

const { t } = usePreferences()
const imports = useImports()
/** Entering a child fires before leaving its parent, so only a count tells when a drag has left. */
const depth = ref(0)
const listening = new AbortController()

function onFileDrag(
  type: 'dragenter' | 'dragover' | 'dragleave' | 'drop',
  handle: (transfer: DataTransfer) => void,
): void {
  const listener = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return
    event.preventDefault()
    handle(event.dataTransfer)
  }
  window.addEventListener(type, listener, { signal: listening.signal })
}

onMounted(() => {
  onFileDrag('dragenter', () => depth.value++)
  onFileDrag('dragleave', () => (depth.value = Math.max(0, depth.value - 1)))
  onFileDrag('dragover', (transfer) => {
    transfer.dropEffect = imports.stage === 'running' ? 'none' : 'copy'
  })
  onFileDrag('drop', ({ files }) => {
    depth.value = 0
    if (files.length > 0) void imports.drop([...files])
  })
})
onUnmounted(() => listening.abort())
</script>

<template>
  <div v-if="depth > 0" class="target">{{ t('window.import.dropHere') }}</div>
</template>

<style scoped>
.target {
  position: fixed;
  inset: var(--gap);
  display: grid;
  place-content: center;
  font-size: 20px;
  pointer-events: none;
  background: color-mix(in srgb, var(--page) 88%, transparent);
  border: 2px dashed var(--accent);
  border-radius: var(--radius);
}
</style>
