<script setup lang="ts">
import { computed } from 'vue'
import { useAveraging } from '../../stores/averaging'
import { usePreferences } from '../../stores/preferences'
import { useTimeChoices } from './choices'
import { useCollisionMap } from './collision-data'
import CollisionMapPanel from './CollisionMapPanel.vue'
import { bestHeights } from './heights'
import HeightsPanel from './HeightsPanel.vue'

defineProps<{ ratio?: boolean }>()

const { t } = usePreferences()
const choices = useTimeChoices()
const averaging = useAveraging()
const loaded = useCollisionMap()

const bestKm = computed(() => (loaded.value ? bestHeights(loaded.value.value, 2) : []))
</script>

<template>
  <div class="view">
    <CollisionMapPanel :loaded="loaded" :ratio="ratio" />
    <HeightsPanel
      v-model="choices.heightsKm"
      :title="averaging.titled(t('time.title.heights'))"
      :loaded="loaded"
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
