<script setup lang="ts">
import { computed } from 'vue'
import DropTarget from '../import/DropTarget.vue'
import ImportDialog from '../import/ImportDialog.vue'
import { useShortcuts } from '../parts/shortcuts'
import { SCREENS } from '../screens'
import { useNavigation } from '../stores/navigation'
import AlarmBanner from './AlarmBanner.vue'
import AlertList from './AlertList.vue'
import { COMMANDS } from './commands'
import DamageBanner from './DamageBanner.vue'
import ShortcutsDialog from './ShortcutsDialog.vue'
import StatusBar from './StatusBar.vue'
import TopBar from './TopBar.vue'

const navigation = useNavigation()
const screen = computed(() => SCREENS[navigation.screen])

useShortcuts({
  F1: COMMANDS.shortcuts,
  'Ctrl+N': COMMANDS.newPath,
  'Ctrl+Shift+N': COMMANDS.addSource,
  'Ctrl+P': COMMANDS.nextPath,
  'Ctrl+T': COMMANDS.toggleTheme,
})
</script>

<template>
  <div class="shell" data-test="app">
    <TopBar />
    <DamageBanner />
    <AlarmBanner />
    <main><component :is="screen.component" /></main>
    <StatusBar />
    <AlertList />
    <ImportDialog />
    <ShortcutsDialog v-if="navigation.helpOpen" />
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
</style>
