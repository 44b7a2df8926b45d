<script setup lang="ts">
import type { FileMessage } from '../../src-shared/model/records'
import { usePreferences } from '../stores/preferences'

defineProps<{ title: string; entries: readonly FileMessage[] }>()
const { say } = usePreferences()

const baseName = (file: string): string => file.split(/[\\/]/).at(-1) || file
</script>

<template>
  <section v-if="entries.length > 0">
    <h3>{{ title }}</h3>
    <ul tabindex="0">
      <li v-for="({ file, message }, index) in entries" :key="index">
        <span :title="file">{{ baseName(file) }}</span>
        <p class="muted">{{ say(message) }}</p>
      </li>
    </ul>
  </section>
</template>

<style scoped>
ul {
  max-height: 220px;
  padding: 0;
  margin: 4px 0 0;
  overflow-y: auto;
  list-style: none;
}
li {
  padding: 6px 0;
  border-top: 1px solid var(--border);
}
</style>
