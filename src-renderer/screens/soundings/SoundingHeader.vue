<script setup lang="ts">
import { computed } from 'vue'
import { fixed, utcStamp } from '../../../src-shared/charts/labels'
import EstimateChoice from '../../parts/EstimateChoice.vue'
import SimulatedBadge from '../../parts/SimulatedBadge.vue'
import { usePaths } from '../../stores/paths'
import { usePreferences } from '../../stores/preferences'
import { useSoundings } from '../../stores/soundings'

const CHARACTERISTICS = [
  { name: 'foF2', field: 'foF2MHz', unit: 'window.unit.MHz', decimals: 2 },
  { name: 'hmF2', field: 'hmF2Km', unit: 'window.unit.km', decimals: 0 },
  { name: 'foE', field: 'foEMHz', unit: 'window.unit.MHz', decimals: 2 },
] as const

const { t } = usePreferences()
const paths = usePaths()
const soundings = useSoundings()

const foreign = computed(() => soundings.detail?.sounding.foreignScaling)
</script>

<template>
  <header class="header">
    <h1 data-test="time">{{ soundings.detail ? utcStamp(soundings.detail.timeUtcMs) : '' }}</h1>
    <SimulatedBadge v-if="paths.current?.simulated || soundings.detail?.sounding.simulated" />
    <span
      v-if="soundings.detail?.partial"
      class="partial"
      :title="t('editor.mark.partial')"
      data-test="partial"
    >
      ◐ {{ t('live.partial') }}
    </span>
    <EstimateChoice />
    <dl>
      <div v-for="{ name, field, unit, decimals } in CHARACTERISTICS" :key="name">
        <dt class="muted">{{ name }}</dt>
        <dd>
          <strong :data-test="name">{{ fixed(soundings.inversion?.[field], decimals) }}</strong>
          {{ t(unit) }}
        </dd>
        <dd
          v-if="foreign"
          class="foreign muted"
          :title="t('window.sounding.inFile.help')"
          :data-test="`${name}-in-file`"
        >
          {{ t('window.sounding.inFile', { value: fixed(foreign[field], decimals) }) }}
        </dd>
      </div>
    </dl>
  </header>
</template>

<style scoped>
.header {
  display: flex;
  flex-wrap: wrap;
  gap: 2px 12px;
  align-items: center;
  min-height: 28px;
  padding: 0 4px;
  white-space: nowrap;
}
.partial {
  font-weight: 600;
  color: var(--caution);
}
dl {
  display: flex;
  flex: 1;
  gap: 0 12px;
  justify-content: flex-end;
}
dl > div {
  display: grid;
  grid-template-columns: auto auto;
  gap: 0 6px;
  align-items: baseline;
}
dl > div + div {
  padding-left: 12px;
  border-left: 1px solid var(--control-border);
}
strong {
  display: inline-block;
  min-width: 3.6ch;
  font-size: 15px;
  font-weight: 600;
  text-align: right;
}
.foreign {
  grid-column: 2;
  font-size: 11px;
  line-height: 1;
}
</style>
