<script setup lang="ts">
import { computed } from 'vue'
import DropTarget from '../import/DropTarget.vue'
import ImportDialog from '../import/ImportDialog.vue'
import { SCREENS } from '../screens'
import { useNavigation } from '../stores/navigation'
import { usePaths } from '../stores/paths'
import { usePreferences } from '../stores/preferences'
import { useQueue } from '../stores/queue'
import AlertList from './AlertList.vue'
import TopBar from './TopBar.vue'

const { t } = usePreferences()
const navigation = useNavigation()
const paths = usePaths()
const queue = useQueue()
const screen = computed(() => SCREENS[navigation.screen])
</script>

<template>
  <div class="shell" data-test="app">
    <TopBar />
    <main><component :is="screen.component" /></main>
    <footer class="muted">
      <span data-test="queue">
        {{
          queue.count ? t('window.status.queue', { count: queue.count }) : t('window.status.idle')
        }}
      </span>
      <span v-if="screen.keyHint && paths.current?.soundingCount" class="one-line">{{
        t(screen.keyHint)
      }}</span>
    </footer>
    <AlertList />
    <ImportDialog />
    <DropTarget />
  </div>
</template>

<style scoped>
.shell {
  display: flex;
  flex-direction: column;
  height: 100%;
}
main {
  flex: 1;
  min-height: 0;
  padding: var(--gap) var(--gap) 0;
  overflow: auto;
}
footer {
  display: flex;
  gap: 24px;
  justify-content: space-between;
  padding: 4px 12px;
  font-size: 11px;
}
</style>
