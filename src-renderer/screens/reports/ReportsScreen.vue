<script setup lang="ts">
import { onUnmounted, watch } from 'vue'
import { usePaths } from '../../stores/paths'
import FirstRun from '../soundings/FirstRun.vue'
import AutomaticReports from './AutomaticReports.vue'
import { useReportForm } from './form'
import ReportPreview from './ReportPreview.vue'
import SaveReport from './SaveReport.vue'

const paths = usePaths()
const form = useReportForm()

watch(() => paths.current?.id, form.suggestDay, { immediate: true })
form.isOnScreen = true
onUnmounted(() => (form.isOnScreen = false))
</script>

<template>
  <FirstRun v-if="!paths.current" />
  <div v-else class="screen">
    <div class="side">
      <SaveReport />
      <AutomaticReports class="rest" />
    </div>
    <ReportPreview :path-id="paths.current.id" />
  </div>
</template>

<style scoped>
.screen {
  grid-template-rows: minmax(0, 1fr);
  grid-template-columns: 380px minmax(0, 1fr);
  min-width: 960px;
}
.side {
  display: flex;
  flex-direction: column;
  gap: var(--gap);
  overflow-y: auto;
}
.rest {
  flex: 1;
}
</style>
