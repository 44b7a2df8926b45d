<script setup lang="ts">
import { computed, ref } from 'vue'
import ModalDialog from '../parts/ModalDialog.vue'
import { usePathEditor } from '../screens/paths/editor'
import { useImports } from '../stores/imports'
import { usePreferences } from '../stores/preferences'
import { shortName } from './short-name'
import FileMessages from './FileMessages.vue'
import ImportSummary from './ImportSummary.vue'
import ImportTarget from './ImportTarget.vue'
import MappingDialog from './MappingDialog.vue'
import SavedMappings from './SavedMappings.vue'
import SkippedFiles from './SkippedFiles.vue'

const { t, say } = usePreferences()
const imports = useImports()
const editor = usePathEditor()

const timeLeft = computed(() => {
  const seconds = imports.progress?.secondsLeft
  if (!seconds) return ''
  const minutes = Math.round(seconds / 60)
  return seconds < 90 ? t('import.secondsLeft', { seconds }) : t('import.minutesLeft', { minutes })
})

const tableIndex = ref(0)
const table = computed(() => imports.report?.unmapped[tableIndex.value])

function mapColumns(index: number): void {
  tableIndex.value = index
  imports.stage = 'mapping'
}

function createPath(): void {
  imports.stage = 'awaitingPath'
  editor.startNew()
}
</script>

<template>
  <ModalDialog
    v-if="imports.stage === 'choosing'"
    :title="t('window.import.title')"
    @close="imports.close"
  >
    <p v-if="imports.failure" class="problem" role="alert">{{ say(imports.failure) }}</p>
    <p v-if="imports.dropped.length > 0">
      {{ t('window.import.dropped', { count: imports.dropped.length }) }}
    </p>
    <ImportTarget />
    <SavedMappings />
    <template #buttons>
      <button @click="imports.close">{{ t('window.cancel') }}</button>
      <button
        v-if="imports.dropped.length > 0"
        class="primary"
        data-test="import-dropped"
        @click="imports.importDropped"
      >
        {{ t('window.import.start') }}
      </button>
      <template v-else>
        <button data-test="import-folder" @click="imports.pick('folder')">
          {{ t('window.import.folder') }}
        </button>
        <button class="primary" data-test="import-files" @click="imports.pick('files')">
          {{ t('window.import.files') }}
        </button>
      </template>
    </template>
  </ModalDialog>

  <ModalDialog v-else-if="imports.stage === 'running'" :title="t('window.import.title')" locked>
    <template v-if="imports.progress?.filesTotal">
      <p>
        {{
          t('window.import.progress', {
            done: imports.progress.filesDone,
            total: imports.progress.filesTotal,
          })
        }}
        <span v-if="timeLeft" class="muted">· {{ timeLeft }}</span>
      </p>
      <progress :value="imports.progress.filesDone" :max="imports.progress.filesTotal" />
      <ImportSummary :counts="imports.progress" />
    </template>
    <template v-else>
      <p>{{ t('window.import.preparing') }}</p>
      <progress />
    </template>
    <template #buttons>
      <button @click="imports.stop">{{ t('window.import.stop') }}</button>
    </template>
  </ModalDialog>

  <MappingDialog v-else-if="imports.stage === 'mapping' && table" :table="table" />

  <ModalDialog
    v-else-if="imports.stage === 'report' && imports.report"
    :title="t('window.import.report')"
    data-test="import-report"
    @close="imports.close"
  >
    <p v-if="imports.report.cancelled">{{ t('window.import.cancelled') }}</p>
    <ImportSummary :counts="imports.report" />
    <p v-for="({ file }, index) in imports.report.unmapped" :key="index" class="unmapped">
      <span :title="file">{{ t('import.map.needed', { file: shortName(file) }) }}</span>
      <button class="primary" data-test="import-map" @click="mapColumns(index)">
        {{ t('import.map.open') }}
      </button>
    </p>
    <FileMessages
      :title="t('window.import.refusals')"
      :entries="imports.report.refusals"
      data-test="refusals"
    />
    <p v-if="imports.report.refused > imports.report.refusals.length" class="muted">
      {{
        t('window.import.more', { count: imports.report.refused - imports.report.refusals.length })
      }}
    </p>
    <FileMessages :title="t('window.import.warnings')" :entries="imports.report.warnings" />
    <SkippedFiles :report="imports.report" />
    <template v-if="imports.report.needingPath > 0">
      <p>{{ t('import.needingPath', { count: imports.report.needingPath }) }}</p>
      <ImportTarget />
    </template>
    <template #buttons>
      <template v-if="imports.report.needingPath > 0">
        <button data-test="import-new-path" @click="createPath">{{ t('window.paths.new') }}</button>
        <button :disabled="!imports.targetId" data-test="import-repeat" @click="imports.repeat()">
          {{ t('window.import.again') }}
        </button>
      </template>
      <button class="primary" autofocus data-test="import-close" @click="imports.close">
        {{ t('window.close') }}
      </button>
    </template>
  </ModalDialog>
</template>

<style scoped>
progress {
  width: 100%;
}
.unmapped {
  display: flex;
  gap: var(--gap);
  align-items: center;
  justify-content: space-between;
}
.unmapped button {
  flex: none;
}
</style>
