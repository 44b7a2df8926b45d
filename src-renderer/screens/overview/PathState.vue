<script setup lang="ts">
import { computed } from 'vue'
import { utcStamp } from '../../../src-shared/charts/labels'
import type { PathRecord, SoundingDetail } from '../../../src-shared/model/records'
import { MINUTE_MS } from '../../../src-shared/model/time'
import { duration } from '../../parts/link-state'
import LinkStatus from '../../parts/LinkStatus.vue'
import { shownPathName } from '../../parts/path-name'
import SimulatedBadge from '../../parts/SimulatedBadge.vue'
import { useLive } from '../../stores/live'
import { useNavigation } from '../../stores/navigation'
import { useNewest } from '../../stores/newest'
import { usePreferences } from '../../stores/preferences'
import { useSoundings } from '../../stores/soundings'
import { MARK_GLYPHS, marksOf } from '../soundings/verdict'
import type { Freshness } from './freshness'
import LastTrouble from './LastTrouble.vue'

const GLYPHS = { current: '●', stale: '▲', idle: '–' } as const

const props = defineProps<{
  path: PathRecord
  detail: SoundingDetail | null
  freshness: Freshness | null
}>()
const { t, say } = usePreferences()
const live = useLive()
const navigation = useNavigation()
const newest = useNewest()
const soundings = useSoundings()

const age = computed(() => {
  if (!props.freshness) return ''
  const { state, ageMs } = props.freshness
  // The age of a simulated day's date means nothing.
  if (state === 'idle' && props.path.simulated) return ''
  const key = ageMs < -MINUTE_MS ? 'overview.ahead' : 'live.ago'
  return t(key, { age: say(duration(Math.abs(ageMs))) })
})

function open(): void {
  if (props.detail) soundings.open(props.detail)
  navigation.open('soundings')
}
</script>

<template>
  <section class="panel state" :class="freshness?.state">
    <header>
      <h1 class="one-line" :title="path.name">{{ shownPathName(path) }}</h1>
      <SimulatedBadge v-if="path.simulated || detail?.sounding.simulated" />
    </header>
    <template v-if="detail && freshness">
      <p class="freshness" data-test="freshness">
        <strong role="status"
          >{{ GLYPHS[freshness.state] }} {{ t(`overview.state.${freshness.state}`) }}</strong
        >
        <span>{{ age }}</span>
      </p>
      <p class="row">
        <span data-test="time">{{ utcStamp(detail.timeUtcMs) }}</span>
        <span
          v-for="mark in marksOf(detail)"
          :key="mark"
          class="mark"
          :title="t(`editor.mark.${mark}`)"
        >
          {{ MARK_GLYPHS[mark] }}
        </span>
        <button class="small" data-test="open-latest" @click="open">
          {{ t('overview.open') }}
        </button>
      </p>
    </template>
    <div class="links">
      <p v-for="source in newest.sources" :key="source.id" class="source" data-test="path-link">
        <span class="one-line">{{ live.nameOf(source) }}</span>
        <LinkStatus
          :status="
            newest.sources.length > 1 ? source.status : { ...source.status, lastArrivalUtcMs: null }
          "
          :expected-interval-s="source.settings.expectedIntervalS"
        />
        <span v-if="source.status.cause" class="cause muted">{{ say(source.status.cause) }}</span>
      </p>
      <p v-if="newest.sources.length === 0" class="row muted">
        {{ t('overview.noSource') }}
        <button class="small" @click="navigation.open('sources')">
          {{ t('live.screen.sources') }}
        </button>
      </p>
    </div>
    <LastTrouble :path-id="path.id" />
  </section>
</template>

<style scoped>
.state {
  display: flex;
  flex-direction: column;
  gap: 6px;
  min-height: 0;
  padding: 8px 12px;
}
header,
.row {
  display: flex;
  gap: var(--gap);
  align-items: center;
}
.row button {
  margin-left: auto;
}
.freshness {
  display: flex;
  flex-wrap: wrap;
  gap: 0 12px;
  align-items: baseline;
  font-size: 15px;
}
strong {
  font-size: 22px;
  font-weight: 600;
}
.current strong {
  color: var(--good);
}
.stale {
  background: var(--caution-fill);
}
.stale .freshness,
.mark {
  color: var(--caution);
}
.idle .freshness {
  color: var(--muted);
}
.links {
  display: grid;
  flex: 1;
  grid-template-columns: minmax(0, 1fr);
  gap: 6px;
  align-content: start;
  min-height: 0;
  padding-top: 8px;
  overflow-y: auto;
  border-top: 1px solid var(--border);
}
.source {
  display: flex;
  flex-wrap: wrap;
  gap: 2px 12px;
}
.source .link {
  flex-wrap: wrap;
}
.cause {
  width: 100%;
  font-size: 12px;
  overflow-wrap: anywhere;
}
</style>
