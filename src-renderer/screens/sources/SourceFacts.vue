<script setup lang="ts">
import { computed } from 'vue'
import { utcStamp } from '../../../src-shared/charts/labels'
import { sourceAddress } from '../../../src-shared/model/source'
import type { SourceRecord } from '../../../src-shared/model/source-record'
import { duration } from '../../parts/link-state'
import LinkStatus from '../../parts/LinkStatus.vue'
import { useNow } from '../../parts/now'
import { usePaths } from '../../stores/paths'
import { usePreferences } from '../../stores/preferences'

const UNKNOWN = '—'

const props = defineProps<{ source: SourceRecord }>()
const { t, say } = usePreferences()
const paths = usePaths()
const nowUtcMs = useNow()

const address = computed(() => {
  const { settings, status } = props.source
  if (settings.kind !== 'serial') return sourceAddress(settings, status.port)
  const { device, baudRate, dataBits, parity, stopBits } = settings
  return `${device}, ${baudRate} ${dataBits}${parity[0].toUpperCase()}${stopBits}`
})

/** What is wrong, and what to try. */
const advice = computed((): string[] => {
  const { status, lastStored, pathId } = props.source
  const { state, cause, nextRetryUtcMs, clockOffsetS } = status
  const lines = cause ? [say(cause)] : []
  if (state === 'silent' || state === 'noEcho') lines.push(t(`receiver.${state}`))
  if (nextRetryUtcMs !== null) {
    const waitMs = Math.max(1000, nextRetryUtcMs - nowUtcMs.value)
    lines.push(t('live.retry', { wait: say(duration(waitMs)) }))
  }
  if (clockOffsetS !== null) lines.push(t('live.clock.help'))
  if (lastStored && lastStored.pathId !== pathId) {
    const simulated = paths.all.find(({ id }) => id === lastStored.pathId)?.simulated
    lines.push(t(simulated ? 'station.diverted.simulated' : 'station.diverted.measured'))
  }
  return lines
})

const facts = computed(() => {
  const { settings, status, pathId } = props.source
  const { lastSoundingUtcMs: lastMs, lastDataUtcMs: dataMs } = status
  const dataAge = dataMs && t('live.ago', { age: say(duration(nowUtcMs.value - dataMs)) })
  return [
    [`live.kind.${settings.kind}`, address.value],
    ['window.path', paths.all.find(({ id }) => id === pathId)?.name ?? UNKNOWN],
    ['live.fact.last', lastMs === null ? UNKNOWN : utcStamp(lastMs)],
    ['live.fact.data', dataAge ?? UNKNOWN],
    ['live.fact.received', status.soundings],
    ['live.fact.dropped', status.dropped.count],
    ...(settings.kind === 'listen'
      ? [['live.fact.peers', status.peers.join(', ') || UNKNOWN] as const]
      : []),
  ] as const
})
</script>

<template>
  <section class="panel" data-test="source-facts">
    <LinkStatus :status="source.status" :expected-interval-s="source.settings.expectedIntervalS" />
    <p v-if="advice.length" data-test="advice">{{ advice.join(' ') }}</p>
    <dl>
      <div v-for="[key, value] in facts" :key="key">
        <dt class="muted">{{ t(key) }}</dt>
        <dd :data-fact="key">{{ value }}</dd>
      </div>
    </dl>
  </section>
</template>

<style scoped>
section {
  display: grid;
  flex: none;
  gap: var(--gap);
  padding: 12px;
  overflow-wrap: anywhere;
}
.link {
  font-size: 14px;
}
dl {
  display: flex;
  flex-wrap: wrap;
  gap: var(--gap) 28px;
}
dt {
  font-size: 11.5px;
}
</style>
