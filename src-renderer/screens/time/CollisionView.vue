<script setup lang="ts">
import { computed } from 'vue'
import { useAveraging } from '../../stores/averaging'
import { usePreferences } from '../../stores/preferences'
import { useTimeChoices } from './choices'
import { useCollisionData } from './collision-data'
import CollisionMapPanel from './CollisionMapPanel.vue'
import { bestHeights } from './heights'
import HeightsPanel from './HeightsPanel.vue'

const { t } = usePreferences()
const choices = useTimeChoices()
const averaging = useAveraging()
const { loaded, obstacle } = useCollisionData()

const bestKm = computed(() => (loaded.value ? bestHeights(loaded.value.value, 2) : []))
const title = computed(() =>
  averaging.minutes
    ? t('time.title.averagedHeights', { minutes: averaging.minutes })
    : t('time.title.heights'),
)
</script>

<template>
  <div class="view">
    <CollisionMapPanel :loaded="loaded" :obstacle="obstacle" />
    <HeightsPanel
      v-model="choices.heightsKm"
      :title="title"
      :loaded="loaded"
      :obstacle="obstacle"
      :count="4"
      :best-km="bestKm"
    />
  </div>
</template>

<style scoped>
.view {
  grid-template-rows: minmax(0, 6fr) minmax(0, 5fr);
}
</style>
