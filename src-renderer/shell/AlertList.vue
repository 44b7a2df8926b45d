<script setup lang="ts">
import { useAlerts } from '../stores/alerts'
import { usePreferences } from '../stores/preferences'

const { t, say } = usePreferences()
const alerts = useAlerts()
</script>

<template>
  <div class="alerts">
    <div v-for="alert in alerts.messages" :key="say(alert)" class="panel alert" role="alert">
      <p>{{ say(alert) }}</p>
      <button @click="alerts.dismiss(alert)">{{ t('window.close') }}</button>
    </div>
  </div>
</template>

<style scoped>
.alerts {
  position: fixed;
  right: 16px;
  bottom: 32px;
  display: grid;
  gap: var(--gap);
  max-width: 560px;
}
.alert {
  display: flex;
  gap: 12px;
  align-items: center;
  justify-content: space-between;
  padding: 12px;
  overflow-wrap: anywhere;
  background: var(--bad-fill);
  border-color: var(--bad);
}
</style>
