<script setup lang="ts">
import { computed } from 'vue'
import ModalDialog from '../parts/ModalDialog.vue'
import { usePathEditor } from '../screens/paths/editor'
import { useImports } from '../stores/imports'
import { usePreferences } from '../stores/preferences'
import FileMessages from './FileMessages.vue'
import ImportSummary from './ImportSummary.vue'
import ImportTarget from './ImportTarget.vue'

const { t, say } = usePreferences()
const imports = useImports()
const editor = usePathEditor()

const needsPath = computed(() =>
  imports.report?.refusals.some(({ message }) => message.key === 'station.import.noPath'),
)

// Repeating a mixed import would also copy the files that did name a station into the chosen path.
const canRepeat = computed(() => needsPath.value && imports.report?.paths.length === 0)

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
    <p v-if="imports.failure" class="failure" role="alert">{{ say(imports.failure) }}</p>
    <p v-if="imports.dropped.length > 0">
      {{ t('window.import.dropped', { count: imports.dropped.length }) }}
    </p>
    <ImportTarget />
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

  <ModalDialog
    v-else-if="imports.stage === 'report' && imports.report"
    :title="t('window.import.report')"
    data-test="import-report"
    @close="imports.close"
  >
    <p v-if="imports.report.cancelled">{{ t('window.import.cancelled') }}</p>
    <ImportSummary :counts="imports.report" />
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
    <ImportTarget v-if="canRepeat" />
    <p v-else-if="needsPath">{{ t('window.import.separately') }}</p>
    <template #buttons>
      <template v-if="canRepeat">
        <button data-test="import-new-path" @click="createPath">{{ t('window.paths.new') }}</button>
        <button :disabled="!imports.targetId" data-test="import-repeat" @click="imports.repeat">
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
.failure {
  color: var(--bad);
}
</style>
