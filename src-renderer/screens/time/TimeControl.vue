<script setup lang="ts">
import { computed, reactive, ref, shallowRef, watch } from 'vue'
import { minuteStamp } from '../../../src-shared/charts/labels'
import ChoiceButtons from '../../parts/ChoiceButtons.vue'
import { usePreferences } from '../../stores/preferences'
import { useTimeControl } from './control'
import { lengthText, LONGEST_MS, PRESETS_MS, readRange, type TypedRange } from './range'

const FIELDS = ['from', 'to'] as const

const { t, say } = usePreferences()
const control = useTimeControl()

const presets = computed(() => PRESETS_MS.map((value) => ({ value, label: lengthText(t, value) })))
const length = computed({ get: () => control.lengthMs, set: control.setLength })

const typed = reactive({ from: '', to: '' })
const editing = ref(false)
const fault = shallowRef<Exclude<TypedRange, { range: object }> | null>(null)

function showRange(): void {
  typed.from = minuteStamp(control.range.min)
  typed.to = minuteStamp(control.range.max)
  editing.value = false
  fault.value = null
}

function apply(): void {
  if (!editing.value) return
  const read = readRange(typed.from, typed.to)
  if (!read.range) return void (fault.value = read)
  control.fix(read.range)
  showRange()
}

/** Tabbing from the start to the end leaves the range half typed. */
function leave({ currentTarget, relatedTarget }: FocusEvent): void {
  if (!(currentTarget as Element).contains(relatedTarget as Node | null)) apply()
}

// The clock must not wipe out what is being typed.
watch(
  () => control.range,
  () => void (control.isLive && editing.value && !fault.value ? null : showRange()),
  { immediate: true },
)
</script>

<template>
  <div class="control" role="group" :aria-label="t('time.control')">
    <ChoiceButtons
      v-model="length"
      class="presets"
      :label="t('time.length')"
      :choices="presets"
      data-test="time-length"
    />
    <div class="span">
      <button
        class="icon"
        :title="t('time.earlier')"
        :aria-label="t('time.earlier')"
        data-test="time-earlier"
        @click="control.step(-1)"
      >
        ‹
      </button>
      <div class="fields" @keydown.enter="apply" @keydown.esc="showRange" @focusout="leave">
        <template v-for="field in FIELDS" :key="field">
          <input
            v-model="typed[field]"
            :name="`time-${field}`"
            :title="t(`time.${field}`)"
            :aria-label="t(`time.${field}`)"
            :aria-invalid="fault?.field === field"
            spellcheck="false"
            @input="editing = true"
          />
          <span class="muted">{{ field === 'from' ? '–' : 'UTC' }}</span>
        </template>
      </div>
      <button
        class="icon"
        :disabled="control.isLive"
        :title="t('time.later')"
        :aria-label="t('time.later')"
        data-test="time-later"
        @click="control.step(1)"
      >
        ›
      </button>
    </div>
    <button
      :disabled="control.lengthMs >= LONGEST_MS"
      :title="t('time.zoomOut.hint')"
      data-test="time-zoom-out"
      @click="control.zoom(2)"
    >
      {{ t('time.zoomOut') }}
    </button>
    <button
      :aria-pressed="control.isLive"
      :title="t('time.live.hint')"
      data-test="time-live"
      @click="control.goLive()"
    >
      {{ t(control.isLive ? 'time.live' : 'time.goLive') }}
    </button>
    <p v-if="fault" class="fault" role="alert" data-test="time-error">
      {{ say(fault.error) }}
    </p>
  </div>
</template>

<style scoped>
.control {
  display: flex;
  flex: 1;
  flex-wrap: wrap;
  gap: 6px 12px;
  align-items: center;
}
.presets :deep(button) {
  height: 28px;
}
.span,
.fields {
  display: flex;
  gap: 5px;
  align-items: center;
}
input {
  width: 142px;
  font-variant-numeric: tabular-nums;
}
.fault {
  flex: 1 1 160px;
  margin: 0;
  font-size: 12px;
  line-height: 14px;
  color: var(--bad);
}
</style>
