<script setup lang="ts">
import { computed, onMounted, shallowRef } from 'vue'
import type { DataState, FolderCandidate } from '../../../src-shared/calls/data'
import type { MessageKey } from '../../../src-shared/locales/en'
import { megabytes } from '../../../src-shared/model/data'
import { ask } from '../../stores/bridge'
import { usePreferences } from '../../stores/preferences'
import { useBackups } from './backups'
import DataSection from './DataSection.vue'
import RestartDialog, { type RestartAction } from './RestartDialog.vue'

const { t } = usePreferences()
const backups = useBackups()
const state = shallowRef<DataState>()
const candidate = shallowRef<FolderCandidate | null>()

onMounted(async () => (state.value = await ask('dataState')))

const action = (id: string, label: MessageKey, copy: boolean): RestartAction => ({
  id,
  label: t(label),
  call: () => window.collisonde.call('changeDataFolder', { copy }),
})
const actions = computed(() =>
  candidate.value?.holdsDatabase
    ? [action('open-folder', 'data.folder.open', false)]
    : [
        action('start-empty', 'data.folder.empty', false),
        action('copy-data', 'data.folder.copy', true),
      ],
)

async function choose(): Promise<void> {
  candidate.value = await ask('chooseDataFolder')
}
</script>

<template>
  <DataSection :title="t('data.folder.title')">
    <p class="muted">{{ t('data.folder.help') }}</p>
    <template v-if="state">
      <div>
        <p>
          <strong data-test="data-folder">{{ state.folder }}</strong>
        </p>
        <p>
          {{
            t('data.folder.size', {
              megabytes: megabytes(state.databaseBytes),
              freeGigabytes: (state.freeBytes / 1e9).toFixed(1),
            })
          }}
        </p>
      </div>
      <p v-if="state.origin === 'imposed'" class="muted">{{ t('data.folder.imposed') }}</p>
      <div v-else class="row">
        <button :disabled="backups.running !== null" data-test="choose-folder" @click="choose">
          {{ t('data.folder.button') }}
        </button>
      </div>
      <RestartDialog
        v-if="candidate"
        :title="t('data.folder.question')"
        :actions="actions"
        @close="candidate = null"
      >
        <div>
          <p>
            <strong>{{ candidate.folder }}</strong>
          </p>
          <p>{{ t(candidate.holdsDatabase ? 'data.folder.occupied' : 'data.folder.vacant') }}</p>
        </div>
        <p>{{ t('data.folder.effect', { folder: state.folder }) }}</p>
      </RestartDialog>
    </template>
  </DataSection>
</template>
