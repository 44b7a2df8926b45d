<script setup lang="ts">
import { computed, ref } from 'vue'
import { SIMULATOR_ID } from '../../../src-shared/model/source-record'
import { ask } from '../../stores/bridge'
import { useLive } from '../../stores/live'
import { usePreferences } from '../../stores/preferences'
import { useFollowing } from '../soundings/following'

const { t } = usePreferences()
const live = useLive()
const following = useFollowing()
const busy = ref(false)
const playing = computed(() => live.sources.some(({ id }) => id === SIMULATOR_ID))

async function start(): Promise<void> {
  const source = await ask('startSimulator', {})
  if (source) await following.watchPath(source.pathId)
}

async function toggle(): Promise<void> {
  busy.value = true
  try {
    await (playing.value ? ask('stopSimulator') : start())
  } finally {
    busy.value = false
  }
}
</script>

<template>
  <button :disabled="busy" :title="t('live.simulator.help')" data-test="simulator" @click="toggle">
    {{ t(playing ? 'live.simulator.stop' : 'live.simulator.start') }}
  </button>
</template>
