<script setup lang="ts">
import { computed } from 'vue'
import LinkStatus from '../parts/LinkStatus.vue'
import { SCREENS } from '../screens'
import { useLive } from '../stores/live'
import { useNavigation } from '../stores/navigation'
import { usePaths } from '../stores/paths'
import { usePreferences } from '../stores/preferences'
import { useQueue } from '../stores/queue'

const { t } = usePreferences()
const navigation = useNavigation()
const paths = usePaths()
const queue = useQueue()
const live = useLive()
const keyHint = computed(() => SCREENS[navigation.screen].keyHint)
</script>

<template>
  <footer class="muted">
    <button
      v-if="live.worst"
      :title="t('live.status.open')"
      data-test="live-status"
      @click="navigation.open('sources')"
    >
      <span class="name one-line">{{ live.nameOf(live.worst) }}</span>
      <LinkStatus
        :status="live.worst.status"
        :expected-interval-s="live.worst.settings.expectedIntervalS"
      />
      <span v-if="live.running.length > 1">
        {{ t('live.status.others', { count: live.running.length - 1 }) }}
      </span>
    </button>
    <span class="queue" data-test="queue">
      {{ queue.count ? t('window.status.queue', { count: queue.count }) : t('window.status.idle') }}
    </span>
    <span class="keys one-line">{{
      keyHint && paths.current?.soundingCount ? t(keyHint) : ''
    }}</span>
    <button data-test="open-shortcuts" @click="navigation.helpOpen = true">
      F1 {{ t('window.keys.short') }}
    </button>
  </footer>
</template>

<style scoped>
footer {
  display: flex;
  flex: none;
  gap: 24px;
  align-items: center;
  padding: 3px 12px;
  overflow: hidden;
  font-size: 11px;
}
button {
  display: flex;
  gap: 12px;
  align-items: center;
  height: 17px;
  padding: 0 4px;
  margin-left: -4px;
  background: none;
  border-color: transparent;
}
.name {
  max-width: 180px;
  color: var(--text);
}
.queue {
  flex: none;
}
.keys {
  margin-left: auto;
}
</style>
