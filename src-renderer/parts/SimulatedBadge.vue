<script setup lang="ts">
import { usePreferences } from '../stores/preferences'

const { t } = usePreferences()
</script>

<template>
  <span class="badge" :title="t('window.simulated.help')" data-test="simulated">
    {{ t('window.simulated') }}
  </span>
</template>

<style scoped>
.badge {
  flex: none;
  padding: 1px 8px;
  font-size: 11px;
  font-weight: 600;
  color: var(--caution);
  white-space: nowrap;
  background: var(--caution-fill);
  border: 1px solid currentcolor;
  border-radius: 10px;
}
</style>
