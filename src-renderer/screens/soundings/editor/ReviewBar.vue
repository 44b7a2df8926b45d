<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { fixed, utcStamp } from '../../../../src-shared/charts/labels'
import type { Review } from '../../../../src-shared/model/records'
import { useShortcuts } from '../../../parts/shortcuts'
import { ask } from '../../../stores/bridge'
import { usePreferences } from '../../../stores/preferences'
import { useSoundings } from '../../../stores/soundings'
import { MARK_GLYPHS } from '../verdict'

type Direction = 'next' | 'previous'
const REVIEW_KEYS = { reviewed: 'R', rejected: 'J' } as const

const { t } = usePreferences()
const soundings = useSoundings()
/** The way in which the last search found nothing. */
const exhausted = ref<Direction | null>(null)
watch(
  () => soundings.selectedId,
  () => (exhausted.value = null),
)

const scaling = computed(() => {
  const { confidence = null, spreadF, doubtful } = soundings.detail ?? {}
  return [
    ...(confidence === null ? [] : [t('editor.confidence', { value: fixed(confidence, 2) })]),
    ...(spreadF ? [t('editor.spreadF')] : []),
    ...(doubtful ? [t('editor.mark.doubtful')] : []),
  ].join(' · ')
})

const remark = computed(() => {
  const { detail } = soundings
  if (exhausted.value) return t(`editor.doubtful.none.${exhausted.value}`)
  if (detail && !detail.counted) return t('editor.uncounted')
  return detail?.edit ? t('editor.editedAt', { time: utcStamp(detail.edit.editedUtcMs) }) : ''
})

async function toggle(mark: Review): Promise<void> {
  if (!soundings.detail) return
  const { id: soundingId, review } = soundings.detail
  await ask('setReview', { soundingId, review: review === mark ? 'unreviewed' : mark })
  await soundings.loadDetail()
}

async function jump(direction: Direction): Promise<void> {
  const soundingId = soundings.selectedId
  if (soundingId === null) return
  const found = await ask('findDoubtful', { soundingId, direction })
  if (soundingId !== soundings.selectedId) return
  if (found) soundings.open(found)
  else if (found === null) exhausted.value = direction
}

useShortcuts({
  R: () => void toggle('reviewed'),
  J: () => void toggle('rejected'),
  N: () => void jump('next'),
  'Shift+N': () => void jump('previous'),
})
</script>

<template>
  <section class="review">
    <p class="facts">
      <span
        :class="{ doubtful: soundings.detail?.doubtful }"
        :title="t('editor.confidence.help')"
        data-test="scaling"
        >{{ scaling }}</span
      >
      <span class="muted" role="status" data-test="review-remark">{{ remark }}</span>
    </p>
    <div>
      <button
        v-for="(key, mark) in REVIEW_KEYS"
        :key="mark"
        class="wide"
        :aria-pressed="soundings.detail?.review === mark"
        :title="`${t(`editor.${mark}.help`)} (${key})`"
        :data-test="mark"
        @click="toggle(mark)"
      >
        {{ MARK_GLYPHS[mark] }} {{ t(`editor.${mark}`) }}
      </button>
    </div>
    <div>
      <button
        :title="`${t('editor.doubtful.previous')} (Shift+N)`"
        :aria-label="t('editor.doubtful.previous')"
        @click="jump('previous')"
      >
        ‹
      </button>
      <button class="wide" title="N" data-test="next-doubtful" @click="jump('next')">
        {{ t('editor.doubtful.next') }} ›
      </button>
    </div>
  </section>
</template>

<style scoped>
.review {
  display: grid;
  gap: 4px;
  padding: 6px 8px 8px;
  font-size: 12px;
  border-top: 1px solid var(--border);
}
.facts {
  display: grid;
  align-content: start;
  min-height: 48px;
  font-size: 11px;
}
.doubtful {
  color: var(--caution);
}
div {
  display: flex;
  gap: 4px;
}
button {
  height: 24px;
  padding: 0 8px;
}
.wide {
  flex: 1;
}
</style>
