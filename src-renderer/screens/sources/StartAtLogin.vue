<script setup lang="ts">
import { onMounted, ref } from 'vue'
import { ask } from '../../stores/bridge'
import { usePreferences } from '../../stores/preferences'

const { t } = usePreferences()
/** Null until the system has answered. */
const enabled = ref<boolean | null>(null)

onMounted(async () => (enabled.value = (await ask('getStartAtLogin')) ?? null))

/** The box ends up as the system has it, which may have refused. */
async function change(): Promise<void> {
  const wanted = enabled.value === true
  enabled.value = (await ask('setStartAtLogin', { enabled: wanted })) ?? !wanted
}
</script>

<template>
  <label>
    <input
      v-model="enabled"
      type="checkbox"
      :disabled="enabled === null"
      data-test="start-at-login"
      @change="change"
    />
    {{ t('live.login') }}
  </label>
</template>

<style scoped>
label {
  display: flex;
  gap: 6px;
  align-items: center;
}
</style>
