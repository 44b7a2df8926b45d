<script setup lang="ts">
import type { ImportReport } from '../../src-shared/model/import-report'
import { usePreferences } from '../stores/preferences'
import { shortName } from './short-name'

defineProps<{ report: ImportReport }>()
const { t } = usePreferences()
</script>

<template>
  <details v-if="report.skipped > 0" data-test="import-skipped">
    <summary>{{ t('import.skippedCount', { count: report.skipped }) }}</summary>
    <p class="muted" tabindex="0">{{ report.skippedFiles.map(shortName).join('\n') }}</p>
  </details>
</template>

<style scoped>
p {
  max-height: 140px;
  overflow-y: auto;
  white-space: pre-line;
}
</style>
