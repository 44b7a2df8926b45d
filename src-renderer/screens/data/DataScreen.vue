<script setup lang="ts">
import { usePreferences } from '../../stores/preferences'
import BackupSection from './BackupSection.vue'
import FolderSection from './FolderSection.vue'
import RestoreSection from './RestoreSection.vue'
import PathData from './PathData.vue'

const { t } = usePreferences()
</script>

<template>
  <div class="screen">
    <h1>{{ t('data.screen') }}</h1>
    <div class="column">
      <BackupSection />
      <RestoreSection />
      <FolderSection />
    </div>
    <div class="column"><PathData /></div>
  </div>
</template>

<style scoped>
.screen {
  grid-template-columns: repeat(2, minmax(0, 1fr));
  max-width: 1500px;
  height: auto;
  padding-bottom: var(--gap);
}
h1 {
  grid-column: 1 / -1;
  padding-left: 4px;
  line-height: 36px;
}
.column {
  display: flex;
  flex-direction: column;
  gap: var(--gap);
}
</style>
