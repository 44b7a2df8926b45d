<script setup lang="ts">
import { computed, onUnmounted, ref, shallowRef } from 'vue'
import { utcClock, utcStamp } from '../../../src-shared/charts/labels'
import type { DroppedData, MonitorLine } from '../../../src-shared/model/source'
import { ask } from '../../stores/bridge'
import { latestLoader } from '../../stores/latest'
import { usePreferences } from '../../stores/preferences'

const POLL_MS = 500

const props = defineProps<{ sourceId: number; isFolder: boolean; dropped: DroppedData }>()
const { t, say } = usePreferences()
const lines = shallowRef<readonly MonitorLine[]>([])
const paused = ref(false)
const sample = computed(() => [...props.dropped.sample].reverse())

// All of the short buffer each time: its numbers start again when the source does.
const load = latestLoader(
  () => (paused.value ? null : props.sourceId),
  (sourceId) => ask('monitorSource', { sourceId }),
  (loaded) => (lines.value = loaded),
)
const timer = setInterval(load, POLL_MS)
onUnmounted(() => clearInterval(timer))
void load()
</script>

<template>
  <section class="panel monitor">
    <header>
      <h2>{{ t(isFolder ? 'live.monitor.files' : 'live.monitor') }}</h2>
      <button class="small" :aria-pressed="paused" data-test="pause" @click="paused = !paused">
        {{ t(paused ? 'live.monitor.resume' : 'live.monitor.pause') }}
      </button>
    </header>
    <div class="lines tail" tabindex="0" data-test="monitor">
      <div>
        <p v-if="lines.length === 0" class="muted">{{ t('live.monitor.empty') }}</p>
        <div v-for="{ number, timeUtcMs, text, note } in lines" :key="number" class="line">
          <time class="muted">{{ utcClock(timeUtcMs) }}</time>
          <span>
            <samp>{{ text }}</samp> <i v-if="note" class="muted">{{ say(note) }}</i>
          </span>
        </div>
      </div>
    </div>
  </section>
  <section v-if="dropped.count" class="panel dropped">
    <header>
      <h2>{{ t('live.dropped.title', { shown: sample.length, count: dropped.count }) }}</h2>
    </header>
    <div class="lines" tabindex="0" data-test="dropped-sample">
      <div v-for="({ timeUtcMs, reason, text }, index) in sample" :key="index" class="line">
        <time class="muted" :title="utcStamp(timeUtcMs)">{{ utcClock(timeUtcMs) }}</time>
        <p>
          {{ say(reason) }} <samp class="muted">{{ text }}</samp>
        </p>
      </div>
    </div>
  </section>
</template>

<style scoped>
section {
  display: flex;
  flex-direction: column;
}
.monitor {
  flex: 1;
  min-height: 140px;
}
.dropped {
  flex: none;
  max-height: 30%;
}
header {
  display: flex;
  align-items: center;
  justify-content: space-between;
  padding: 8px 12px 4px;
}
.lines {
  padding: 0 12px 8px;
  overflow: auto;
  font-size: 12px;
}
/* Scrolling starts from the end, so the newest line stays in view. */
.tail {
  display: flex;
  flex-direction: column-reverse;
}
.line {
  display: flex;
  gap: 12px;
  align-items: baseline;
}
time {
  flex: none;
  user-select: none;
}
samp {
  font-family: Consolas, Menlo, 'DejaVu Sans Mono', monospace;
  overflow-wrap: anywhere;
  white-space: pre-wrap;
  unicode-bidi: isolate;
}
p samp {
  display: block;
}
</style>
