<script setup lang="ts">
import { computed } from 'vue'
import { emptyChart, type Chart } from '../../../src-shared/charts/chart'
import type { EstimateKind } from '../../../src-shared/charts/collisions'
import { minuteStamp, utcDate } from '../../../src-shared/charts/labels'
import {
  collisionOverlayChart,
  densityOverlayChart,
  type OverlaidProfile,
} from '../../../src-shared/charts/profile-overlay'
import { seriesColour } from '../../../src-shared/charts/series-colours'
import { recurrenceOf } from '../../../src-shared/inversion/recurrence'
import { MINUTE_MS } from '../../../src-shared/model/time'
import ChartPanel from '../../parts/ChartPanel.vue'
import { useAveraging } from '../../stores/averaging'
import { ask } from '../../stores/bridge'
import { usePaths } from '../../stores/paths'
import { usePreferences } from '../../stores/preferences'
import { MAX_PICKED, useTimeChoices, type Picked } from './choices'
import DensityMapPanel from './DensityMapPanel.vue'
import { useColumns, useRangeData } from './range-data'

const SPREAD_COUNT = 4

const preferences = usePreferences()
const { t } = preferences
const paths = usePaths()
const averaging = useAveraging()
const choices = useTimeChoices()
const map = useColumns((query) => ask('densityMap', query))

const picked = computed(() => choices.picked.toSorted((a, b) => a.timeUtcMs - b.timeUtcMs))
const marks = computed(() =>
  picked.value.map((one) => ({
    ...one,
    colour: seriesColour(preferences.chartStyle.palette, one.place),
  })),
)

/** With its date, if the times lie on several days. */
function nameOf({ timeUtcMs }: Picked): string {
  const days = new Set(picked.value.map((one) => utcDate(one.timeUtcMs)))
  return days.size > 1 ? minuteStamp(timeUtcMs) : minuteStamp(timeUtcMs).slice(11)
}

async function loadProfile(
  one: Picked,
  { pathId, kind, minutes }: { pathId: number; kind: EstimateKind; minutes: number | null },
): Promise<OverlaidProfile> {
  const { soundingId, timeUtcMs } = one
  const outcome = (await ask('getSounding', { soundingId }))?.result?.outcome
  const single = outcome?.ok ? outcome : null
  const own = single && kind === 'recurrence' ? recurrenceOf(single) : single
  const shown = minutes ? (await ask('getAverage', { pathId, timeUtcMs, minutes }))?.outcome : own
  return {
    ...one,
    name: nameOf(one),
    density: single?.density ?? [],
    collisions: shown?.ok ? shown.collisions : [],
  }
}

const profiles = useRangeData(
  () => {
    const [first, last] = [picked.value.at(0), picked.value.at(-1)]
    if (!paths.current || !first || !last) return null
    // An average changes with any sounding of its window.
    const reachMs = (averaging.minutes ?? 0) * MINUTE_MS
    const range = { fromUtcMs: first.timeUtcMs - reachMs, toUtcMs: last.timeUtcMs + reachMs + 1 }
    const { kind, minutes } = averaging
    return { pathId: paths.current.id, ...range, picked: picked.value, kind, minutes }
  },
  (key) => Promise.all(key.picked.map((one) => loadProfile(one, key))),
)

function overlay(build: typeof densityOverlayChart): Chart | null {
  if (picked.value.length === 0) return emptyChart('time.empty.nonePicked', { count: MAX_PICKED })
  if (!profiles.value) return null
  const built = build(preferences.chartStyle, profiles.value.value)
  return !built.option && profiles.value.queued ? emptyChart('time.waiting') : built
}
const density = computed(() => overlay(densityOverlayChart))
const collisions = computed(() =>
  profiles.value &&
  (profiles.value.key.minutes !== averaging.minutes || profiles.value.key.kind !== averaging.kind)
    ? null
    : overlay(collisionOverlayChart),
)
const subject = computed(() => ({
  pathName: paths.current?.name ?? null,
  simulated: paths.current?.simulated ?? false,
  timeUtcMs: { min: picked.value.at(0)?.timeUtcMs ?? 0, max: picked.value.at(-1)?.timeUtcMs ?? 0 },
}))

/** Evenly among the soundings that have a profile. */
function spread(): void {
  if (!map.value) return
  const { timesUtcMs, soundingIds, sounded, heightCount } = map.value.value
  const usable = [...timesUtcMs.keys()].filter((column) =>
    sounded.subarray(column * heightCount, (column + 1) * heightCount).includes(1),
  )
  const count = Math.min(SPREAD_COUNT, usable.length)
  choices.picked = Array.from({ length: count }, (_, place) => {
    const column = usable[Math.floor(((place + 0.5) * usable.length) / count)]
    return { soundingId: soundingIds[column], timeUtcMs: timesUtcMs[column], place }
  })
}
</script>

<template>
  <div class="view">
    <DensityMapPanel
      class="wide"
      :loaded="map"
      :marks="marks"
      :take="choices.toggle"
      :hint="t('time.hint.pick')"
    />
    <div class="wide picked">
      <button class="small" :disabled="!map?.value.heightCount" data-test="spread" @click="spread">
        {{ t('time.profiles.spread') }}
      </button>
      <button class="small" :disabled="picked.length === 0" @click="choices.picked = []">
        {{ t('time.profiles.clear') }}
      </button>
      <button
        v-for="one in marks"
        :key="one.soundingId"
        class="small"
        :title="t('time.profiles.remove', { time: nameOf(one) })"
        :aria-label="t('time.profiles.remove', { time: nameOf(one) })"
        data-test="picked"
        @click="choices.toggle(one)"
      >
        <span :style="{ color: one.colour }">■</span> {{ nameOf(one) }} ✕
      </button>
    </div>
    <ChartPanel
      :title="t('chart.title.density')"
      :chart="density"
      :subject="subject"
      data-test="chart-density-overlay"
    >
      <template v-if="density?.option" #note>{{ t('time.profiles.densityKey') }}</template>
    </ChartPanel>
    <ChartPanel
      :title="averaging.titled('ν(h)', averaging.kind)"
      :chart="collisions"
      :subject="subject"
      data-test="chart-collision-overlay"
    >
      <template v-if="collisions?.option" #note>{{ t('time.profiles.collisionKey') }}</template>
    </ChartPanel>
  </div>
</template>

<style scoped>
.view {
  grid-template: minmax(0, 2fr) auto minmax(0, 3fr) / repeat(2, minmax(0, 1fr));
}
.wide {
  grid-column: 1 / -1;
}
.picked {
  display: flex;
  flex-wrap: wrap;
  gap: 6px;
}
</style>
