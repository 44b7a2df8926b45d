<script setup lang="ts">
import { group } from 'd3-array'
import { computed } from 'vue'
import type { FileMessage } from '../../src-shared/model/import-report'
import { usePreferences } from '../stores/preferences'
import { shortName } from './short-name'

const props = defineProps<{ title: string; entries: readonly FileMessage[] }>()
const { t, say } = usePreferences()

const NAMED_FILES = 3

// An archive's thousand files often share one cause.
const causes = computed(() =>
  [...group(props.entries, ({ message }) => say(message))].map(([text, entries]) => ({
    text,
    files: entries.map(({ file }) => file),
  })),
)
</script>

<template>
  <section v-if="entries.length > 0">
    <h3>{{ title }}</h3>
    <ul tabindex="0">
      <li v-for="{ text, files } in causes" :key="text">
        <span :title="files.slice(0, 40).join('\n')">
          {{ files.slice(0, NAMED_FILES).map(shortName).join(', ') }}
          <template v-if="files.length > NAMED_FILES">
            {{ t('import.otherFiles', { count: files.length - NAMED_FILES }) }}
          </template>
        </span>
        <p class="muted">{{ text }}</p>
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
