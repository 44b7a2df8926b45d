<script setup lang="ts">
import { ref } from 'vue'
import { SIMULATOR_ID, type SourceRecord } from '../../../src-shared/model/source-record'
import ModalDialog from '../../parts/ModalDialog.vue'
import SimulatedBadge from '../../parts/SimulatedBadge.vue'
import { ask } from '../../stores/bridge'
import { useLive } from '../../stores/live'
import { usePreferences } from '../../stores/preferences'
import { useFollowing } from '../soundings/following'
import { useSourceEditor } from './editor'
import SourceActivity from './SourceActivity.vue'
import SourceFacts from './SourceFacts.vue'

const props = defineProps<{ source: SourceRecord }>()
const { t } = usePreferences()
const live = useLive()
const editor = useSourceEditor()
const following = useFollowing()
const removing = ref(false)

async function remove(): Promise<void> {
  removing.value = false
  await ask('removeSource', { sourceId: props.source.id })
}
</script>

<template>
  <div class="detail">
    <header>
      <h1 class="one-line">{{ live.nameOf(source) }}</h1>
      <SimulatedBadge v-if="source.id === SIMULATOR_ID" />
      <button
        class="show"
        data-test="show-soundings"
        @click="following.watchPath(source.lastStored?.pathId ?? source.pathId)"
      >
        {{ t('live.show') }}
      </button>
      <template v-if="source.id !== SIMULATOR_ID">
        <button
          :disabled="!source.enabled"
          data-test="reconnect"
          @click="ask('reconnectSource', { sourceId: source.id })"
        >
          {{ t('live.reconnect') }}
        </button>
        <button
          data-test="enable-source"
          @click="ask('enableSource', { sourceId: source.id, enabled: !source.enabled })"
        >
          {{ t(source.enabled ? 'live.stop' : 'live.start') }}
        </button>
        <button data-test="change-source" @click="editor.open(source)">
          {{ t('live.change') }}
        </button>
        <button data-test="remove-source" @click="removing = true">{{ t('live.remove') }}</button>
      </template>
    </header>
    <SourceFacts :source="source" />
    <SourceActivity
      :source-id="source.id"
      :is-folder="source.settings.kind === 'folder'"
      :dropped="source.status.dropped"
    />
    <ModalDialog v-if="removing" :title="t('live.remove.title')" @close="removing = false">
      <strong>{{ source.label }}</strong>
      <p>{{ t('live.remove.text') }}</p>
      <template #buttons>
        <button autofocus @click="removing = false">{{ t('window.cancel') }}</button>
        <button class="primary" data-test="confirm-remove" @click="remove">
          {{ t('live.remove.confirm') }}
        </button>
      </template>
    </ModalDialog>
  </div>
</template>

<style scoped>
.detail {
  display: flex;
  flex-direction: column;
  gap: var(--gap);
  min-height: 0;
}
header {
  display: flex;
  flex: none;
  gap: var(--gap);
  align-items: center;
  height: 36px;
  padding-left: 4px;
}
.show {
  margin-left: auto;
}
</style>
