<script setup lang="ts">
import { computed } from 'vue'
import { describeContents } from '../../../src-shared/model/data'
import { ask } from '../../stores/bridge'
import { usePreferences } from '../../stores/preferences'
import { useBackups } from './backups'
import DataSection from './DataSection.vue'
import RestartDialog from './RestartDialog.vue'

const { t, say } = usePreferences()
const backups = useBackups()
const reply = computed(() => backups.replyTo('chooseBackup'))

const actions = computed(() => [
  {
    id: 'confirm-restore',
    label: t('data.restore.confirm'),
    call: () => window.collisonde.call('restoreBackup'),
  },
])

function cancel(): void {
  backups.last = null
  void ask('cancelRestore')
}
</script>

<template>
  <DataSection :title="t('data.restore.title')">
    <p class="muted">{{ t('data.restore.help') }}</p>
    <div class="row">
      <button
        :disabled="backups.running !== null"
        data-test="restore"
        @click="backups.run('chooseBackup')"
      >
        {{ t('data.restore.button') }}
      </button>
      <span v-if="backups.running === 'chooseBackup'" role="status">
        {{ t('data.restore.checking') }}
      </span>
    </div>
    <p v-if="reply && !reply.ok" class="problem" role="alert" data-test="restore-refusal">
      ⚠ {{ say(reply.reason) }}
    </p>
    <RestartDialog
      v-else-if="reply?.value"
      :title="t('data.restore.question')"
      :actions="actions"
      @close="cancel"
    >
      <div>
        <p>
          <strong>{{ reply.value.file }}</strong>
        </p>
        <p>{{ say(describeContents(reply.value)) }}</p>
      </div>
      <p>{{ t('data.restore.effect') }}</p>
    </RestartDialog>
  </DataSection>
</template>
