<script setup lang="ts">
import { onUnmounted, shallowRef } from 'vue'
import type { CallArguments } from '../../../src-shared/api'
import {
  REPORT_FORMATS,
  type AutomaticState,
  type ReportFormat,
} from '../../../src-shared/model/report'
import ChoiceButtons from '../../parts/ChoiceButtons.vue'
import { ask } from '../../stores/bridge'
import { usePreferences } from '../../stores/preferences'
import { LANGUAGE_CHOICES } from './form'

const REFRESH_MS = 1000

const { t, say } = usePreferences()
const state = shallowRef<AutomaticState>()

const load = async (): Promise<void> => void (state.value = await ask('automaticReports'))
const timer = setInterval(load, REFRESH_MS)
onUnmounted(() => clearInterval(timer))
void load()

async function change(wanted: CallArguments<'changeAutomaticReports'>): Promise<void> {
  state.value = (await ask('changeAutomaticReports', wanted)) ?? state.value
}

/** The box ends up as things are: the operator may cancel the choice of a folder. */
async function toggle({ target }: Event): Promise<void> {
  const box = target as HTMLInputElement
  await change({ enabled: box.checked })
  box.checked = state.value?.enabled ?? false
}

const isChosen = (format: ReportFormat): boolean => state.value?.formats.includes(format) ?? false
const toggleFormat = (toggled: ReportFormat): Promise<void> =>
  change({ formats: REPORT_FORMATS.filter((format) => isChosen(format) !== (format === toggled)) })
</script>

<template>
  <section v-if="state" class="panel">
    <h2>{{ t('report.automatic') }}</h2>
    <label>
      <input type="checkbox" :checked="state.enabled" data-test="automatic" @change="toggle" />
      {{ t('report.automatic.enable') }}
    </label>
    <p class="muted small">{{ t('report.automatic.help') }}</p>
    <p :class="{ muted: !state.folder }" data-test="automatic-folder">
      {{ state.folder ?? t('report.automatic.noFolder') }}
    </p>
    <div class="row">
      <button @click="change({ chooseFolder: true })">{{ t('report.automatic.choose') }}</button>
      <button v-if="state.folder" @click="ask('revealReport', { which: 'automatic' })">
        {{ t('report.automatic.open') }}
      </button>
    </div>
    <div class="row" role="group" :aria-label="t('report.form.format')">
      <label v-for="format in REPORT_FORMATS" :key="format">
        <input
          type="checkbox"
          :checked="isChosen(format)"
          :disabled="isChosen(format) && state.formats.length === 1"
          :data-test="`automatic-${format}`"
          @change="toggleFormat(format)"
        />
        {{ format.toUpperCase() }}
      </label>
    </div>
    <div class="row">
      <span>{{ t('report.form.language') }}</span>
      <ChoiceButtons
        :model-value="state.language"
        :label="t('report.form.language')"
        :choices="LANGUAGE_CHOICES"
        @update:model-value="change({ language: $event })"
      />
    </div>
    <p class="small" :class="{ problem: state.fault }" role="status" data-test="automatic-status">
      <template v-if="state.fault">⚠ {{ say(state.fault) }}</template>
      <template v-else-if="state.enabled">
        {{ t(state.busy ? 'report.automatic.busy' : 'report.automatic.done') }}
        {{ state.lastFile && t('report.automatic.last', { file: state.lastFile }) }}
      </template>
    </p>
  </section>
</template>

<style scoped src="./side-panel.css"></style>
<style scoped>
label {
  display: flex;
  gap: 6px;
  align-items: center;
}
</style>
