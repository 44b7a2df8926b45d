<script setup lang="ts">
import { computed } from 'vue'
import { fixed } from '../../../src-shared/charts/labels'
import { METHODS } from '../../../src-shared/model/result'
import { MODES } from '../../../src-shared/model/sounding'
import ChoiceButtons from '../../parts/ChoiceButtons.vue'
import { providePlotSubject } from '../../parts/plot-subject'
import { useShortcuts } from '../../parts/shortcuts'
import SimulatedBadge from '../../parts/SimulatedBadge.vue'
import { usePreferences } from '../../stores/preferences'
import { useExperiment } from './experiment-store'
import { FIGURE_GROUPS, GROUP_IDS, showsOneMode } from './groups'
import ModelAccuracy from './ModelAccuracy.vue'
import ModelFigure from './ModelFigure.vue'
import ModelInputs from './ModelInputs.vue'

const { t } = usePreferences()
const model = useExperiment()

const shown = computed(() => (model.experiment?.reply.ok ? model.experiment.reply.value : null))
const choosesMode = computed(
  () => Boolean(shown.value?.inputs.strengthNt) && showsOneMode(model.group),
)

const status = computed(() => {
  if (!model.reading.inputs) return t('model.status.invalid')
  if (!model.isCurrent) return t('model.status.computing')
  if (!shown.value?.peak) return ''
  const { peak, rays, received } = shown.value
  return t('model.status.summary', {
    MHz: fixed(peak.plasmaMHz, 2),
    km: fixed(peak.heightKm, 0),
    rays: rays.length,
    echoes: received.length,
  })
})

function step(by: number): void {
  const count = GROUP_IDS.length
  model.group = GROUP_IDS[(GROUP_IDS.indexOf(model.group) + by + count) % count]
}
useShortcuts({ ArrowLeft: () => step(-1), ArrowRight: () => step(1) })

providePlotSubject(() => ({ pathName: null, simulated: true }))
</script>

<template>
  <div class="model">
    <ModelInputs class="sidebar" />
    <header>
      <ChoiceButtons
        v-model="model.group"
        class="groups"
        :label="t('model.groups')"
        :choices="GROUP_IDS.map((id) => ({ value: id, label: t(`model.group.${id}`) }))"
        data-test="model-groups"
      />
      <SimulatedBadge :title="t('model.simulated.help')" />
    </header>
    <div class="status">
      <p :class="model.reading.inputs ? 'muted' : 'problem'" role="status" data-test="model-status">
        {{ status }}
      </p>
      <template v-if="choosesMode">
        <span class="muted">{{ t('model.mode') }}</span>
        <ChoiceButtons
          v-model="model.mode"
          :label="t('model.mode')"
          :choices="MODES.map((value) => ({ value, label: value }))"
          data-test="model-mode"
        />
      </template>
      <template v-if="model.group === 'reconstruction'">
        <span class="muted">{{ t('model.fitsThrough') }}</span>
        <ChoiceButtons
          v-model="model.method"
          :label="t('model.fitsThrough')"
          :choices="METHODS.map((value) => ({ value, label: t(`model.method.${value}`) }))"
          data-test="model-method"
        />
      </template>
    </div>
    <ModelAccuracy
      v-if="model.group === 'accuracy'"
      class="results"
      :aria-busy="!model.isCurrent"
    />
    <div v-else class="results figures" :class="model.group" :aria-busy="!model.isCurrent">
      <ModelFigure v-for="name in FIGURE_GROUPS[model.group]" :key="name" :name="name" />
    </div>
  </div>
</template>

<style scoped>
.model {
  display: grid;
  grid-template: auto auto minmax(420px, 1fr) / 264px minmax(0, 1fr);
  gap: 4px var(--gap);
  height: 100%;
}
.sidebar {
  grid-row: 1 / -1;
  contain: size;
}
header,
.status {
  display: flex;
  gap: var(--gap);
  align-items: center;
  justify-content: space-between;
}
.groups {
  flex: 1;
  flex-wrap: wrap;
}
.groups :deep(button) {
  height: 28px;
  padding: 0 12px;
  font-size: 1rem;
}
.status {
  min-height: 24px;
  font-size: 12px;
}
.status p {
  flex: 1;
}
.results[aria-busy='true'] {
  opacity: 0.55;
  transition: opacity 0.2s 0.3s;
}
.figures {
  display: grid;
  grid-template: repeat(2, minmax(0, 1fr)) / repeat(2, minmax(0, 1fr));
  gap: var(--gap);
}
.figures.rays > :first-child {
  grid-row: 1 / -1;
}
/* Profiles need height more than width. */
.figures.reconstruction {
  grid-template: minmax(0, 1fr) / repeat(3, minmax(0, 1fr));
}
</style>
