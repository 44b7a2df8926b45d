<script setup lang="ts">
import { usePaths } from '../../stores/paths'
import { usePreferences } from '../../stores/preferences'
import DataSection from './DataSection.vue'
import ExportAndDelete from './ExportAndDelete.vue'
import HousekeepingStatus from './HousekeepingStatus.vue'
import RetentionSetting from './RetentionSetting.vue'

const { t } = usePreferences()
const paths = usePaths()
</script>

<template>
  <template v-if="paths.current">
    <ExportAndDelete :path="paths.current" />
    <RetentionSetting :key="paths.current.id" :path="paths.current" />
  </template>
  <DataSection v-else :title="t('export.title')">
    <p class="muted">{{ t('housekeeping.noPath') }}</p>
    <HousekeepingStatus />
  </DataSection>
</template>
