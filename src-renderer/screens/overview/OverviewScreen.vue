<script setup lang="ts">
import { usePaths } from '../../stores/paths'
import FirstRun from '../soundings/FirstRun.vue'
import PathOverview from './PathOverview.vue'

const paths = usePaths()
</script>

<template>
  <PathOverview v-if="paths.current?.soundingCount" :key="paths.current.id" :path="paths.current" />
  <FirstRun v-else />
</template>
