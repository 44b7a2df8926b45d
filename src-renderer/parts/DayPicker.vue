<script setup lang="ts">
import { computed } from 'vue'
import { usePreferences } from '../stores/preferences'
import { useSoundings } from '../stores/soundings'

const { t } = usePreferences()
const soundings = useSoundings()

const day = computed({ get: () => soundings.dayUtcMs, set: soundings.openDay })
const index = computed(() => soundings.days.findIndex(({ startUtcMs }) => startUtcMs === day.value))

function move(count: number): void {
  day.value = soundings.days[index.value + count].startUtcMs
}
</script>

<template>
  <!-- A list, not a date input: that would follow the system's date order and offer empty days. -->
  <div class="picker">
    <button
      class="icon"
      :disabled="index <= 0"
      :title="t('window.day.previous')"
      :aria-label="t('window.day.previous')"
      data-test="previous-day"
      @click="move(-1)"
    >
      ‹
    </button>
    <select v-model="day" :title="t('window.day')" :aria-label="t('window.day')" data-test="day">
      <option
        v-for="{ date, startUtcMs, soundingCount } in soundings.days"
        :key="date"
        :value="startUtcMs"
      >
        {{ date }} ({{ soundingCount }})
      </option>
    </select>
    <button
      class="icon"
      :disabled="index >= soundings.days.length - 1"
      :title="t('window.day.next')"
      :aria-label="t('window.day.next')"
      data-test="next-day"
      @click="move(1)"
    >
      ›
    </button>
  </div>
</template>

<style scoped>
.picker {
  display: flex;
  gap: 3px;
  padding: 6px;
}
select {
  flex: 1;
}
</style>
