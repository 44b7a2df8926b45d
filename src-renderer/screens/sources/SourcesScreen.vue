<script setup lang="ts">
import { computed } from 'vue'
import LinkStatus from '../../parts/LinkStatus.vue'
import { useLive } from '../../stores/live'
import { usePreferences } from '../../stores/preferences'
import { useSourceEditor } from './editor'
import SimulatorButton from './SimulatorButton.vue'
import SourceDetail from './SourceDetail.vue'
import SourceForm from './SourceForm.vue'
import StartAtLogin from './StartAtLogin.vue'

const { t } = usePreferences()
const live = useLive()
const editor = useSourceEditor()

const chosen = computed(
  () => live.sources.find(({ id }) => id === editor.chosenId) ?? live.sources.at(0),
)
const markedId = computed(() => (editor.isOpen ? editor.source : chosen.value)?.id)
</script>

<template>
  <div class="screen">
    <aside class="panel">
      <button
        :class="{ primary: live.sources.length === 0 }"
        :disabled="editor.isOpen"
        data-test="add-source"
        @click="editor.open(null)"
      >
        {{ t('live.add') }}
      </button>
      <div class="list" role="group" :aria-label="t('live.screen.sources')">
        <!-- While the form is open, a stray click must not throw away what was typed. -->
        <button
          v-for="source in live.sources"
          :key="source.id"
          :aria-pressed="source.id === markedId"
          :disabled="editor.isOpen"
          :title="live.nameOf(source)"
          data-test="source"
          @click="editor.chosenId = source.id"
        >
          <strong class="one-line">{{ live.nameOf(source) }}</strong>
          <LinkStatus
            :status="source.status"
            :expected-interval-s="source.settings.expectedIntervalS"
          />
        </button>
      </div>
      <SimulatorButton />
      <small class="muted">{{ t('live.simulator.help') }}</small>
      <StartAtLogin />
      <small class="muted">{{ t('live.login.help') }}</small>
    </aside>
    <SourceForm v-if="editor.isOpen" />
    <SourceDetail v-else-if="chosen" :key="chosen.id" :source="chosen" />
    <div v-else class="empty">
      <h1>{{ t('live.empty.title') }}</h1>
      <p class="muted">{{ t('live.empty.text') }}</p>
    </div>
  </div>
</template>

<style scoped>
.screen {
  grid-template-rows: minmax(0, 1fr);
  grid-template-columns: 290px minmax(0, 1fr);
  min-width: 920px;
  min-height: 480px;
}
aside {
  display: flex;
  flex-direction: column;
  gap: var(--gap);
  padding: var(--gap);
}
.list {
  display: grid;
  flex: 1;
  grid-auto-rows: max-content;
  gap: 4px;
  overflow-y: auto;
}
.list button {
  display: grid;
  gap: 2px;
  height: auto;
  padding: var(--gap);
  text-align: left;
}
.list button[aria-pressed='false'] {
  background: none;
  border-color: var(--border);
}
.list button:disabled {
  opacity: 0.8;
}
.list .link {
  flex-direction: column;
  font-size: 12px;
}
small {
  margin: -4px 0 4px;
  font-size: 11.5px;
}
.empty {
  display: grid;
  gap: 12px;
  place-self: center;
  max-width: 520px;
  line-height: 1.5;
}
h1 {
  font-size: 20px;
}
</style>
