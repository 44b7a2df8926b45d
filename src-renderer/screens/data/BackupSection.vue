<script setup lang="ts">
import { computed } from 'vue'
import { describeContents } from '../../../src-shared/model/data'
import { usePreferences } from '../../stores/preferences'
import { useBackups } from './backups'
import DataSection from './DataSection.vue'

const { t, say } = usePreferences()
const backups = useBackups()
const reply = computed(() => backups.replyTo('backUp') ?? backups.replyTo('checkDatabase'))
</script>

<template>
  <DataSection :title="t('data.backup.title')">
    <p class="muted">{{ t('data.backup.help') }}</p>
    <div class="row">
      <button
        class="primary"
        :disabled="backups.running !== null"
        data-test="back-up"
        @click="backups.run('backUp')"
      >
        {{ t('data.backup.button') }}
      </button>
      <button
        :disabled="backups.running !== null"
        data-test="check-database"
        @click="backups.run('checkDatabase')"
      >
        {{ t('data.check.button') }}
      </button>
      <span v-if="backups.running === 'backUp'" role="status">{{ t('data.backup.busy') }}</span>
      <span v-if="backups.running === 'checkDatabase'" role="status">
        {{ t('data.check.busy') }}
      </span>
    </div>
    <p v-if="reply && !reply.ok" class="problem" role="alert" data-test="backup-outcome">
      ⚠ {{ say(reply.reason) }}
    </p>
    <div v-else-if="reply?.value" role="status" data-test="backup-outcome">
      <p class="done">
        ✓
        {{
          t(backups.last?.task === 'backUp' ? 'data.backup.done' : 'data.check.done', {
            file: reply.value.file,
          })
        }}
      </p>
      <p>{{ say(describeContents(reply.value)) }}</p>
    </div>
  </DataSection>
</template>
