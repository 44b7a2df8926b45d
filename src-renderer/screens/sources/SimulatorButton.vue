<script setup lang="ts">
import { usePreferences } from '../../stores/preferences'
import { useSimulator } from '../../stores/simulator'

const { t } = usePreferences()
const simulator = useSimulator()
</script>

<template>
  <button
    :disabled="simulator.busy"
    :title="t('live.simulator.help')"
    data-test="simulator"
    @click="simulator.toggle"
  >
    {{ t(simulator.playing ? 'live.simulator.stop' : 'live.simulator.start') }}
  </button>
</template>
