<script setup lang="ts">
import { MAPPED_HEADINGS } from '../../../src-shared/formats/trace-table/mapping'
import { MAX_MAPPED_COLUMNS, UNUSED_COLUMN } from '../../../src-shared/model/column-mapping'
import { usePreferences } from '../../stores/preferences'

const USUAL_COLUMNS = ['time', 'frequency_mhz', 'delay_ms', 'amplitude_dbuvm', 'mode']

defineProps<{ error?: string }>()
const columns = defineModel<string[]>({ required: true })
const { t } = usePreferences()

/** The command line may have stored a heading that the list does not offer. */
const isOffered = (heading: string): boolean =>
  [UNUSED_COLUMN, ...MAPPED_HEADINGS].includes(heading)

const toggle = (): void => void (columns.value = columns.value.length ? [] : [...USUAL_COLUMNS])
</script>

<template>
  <div class="columns">
    <div class="row">
      <label class="own">
        <input type="checkbox" name="ownColumns" :checked="columns.length > 0" @change="toggle" />
        {{ t('live.columns.own') }}
      </label>
      <template v-if="columns.length">
        <button
          type="button"
          :disabled="columns.length >= MAX_MAPPED_COLUMNS"
          @click="columns = [...columns, UNUSED_COLUMN]"
        >
          {{ t('live.columns.add') }}
        </button>
        <button
          type="button"
          :disabled="columns.length <= 2"
          data-test="remove-column"
          @click="columns = columns.slice(0, -1)"
        >
          {{ t('live.columns.remove') }}
        </button>
      </template>
    </div>
    <div v-if="columns.length" class="row">
      <label v-for="(heading, index) in columns" :key="index">
        <span class="muted">{{ index + 1 }}</span>
        <select
          v-model="columns[index]"
          :name="`column-${index}`"
          :aria-label="t('import.map.column', { number: index + 1 })"
          :aria-invalid="Boolean(error)"
        >
          <option v-if="!isOffered(heading)" :value="heading">{{ heading }}</option>
          <option :value="UNUSED_COLUMN">{{ t('import.column.unused') }}</option>
          <option v-for="offered in MAPPED_HEADINGS" :key="offered" :value="offered">
            {{ t(`import.column.${offered}`) }}
          </option>
        </select>
      </label>
    </div>
    <p :class="error ? 'problem' : 'muted'" aria-live="polite">
      {{ error ? `⚠ ${error}` : t('live.columns.help') }}
    </p>
  </div>
</template>

<style scoped>
.columns {
  display: grid;
  gap: var(--gap);
}
.row {
  display: flex;
  flex-wrap: wrap;
  gap: var(--gap) 12px;
}
label {
  display: flex;
  gap: 6px;
  align-items: center;
}
.own {
  min-height: 28px;
  margin-right: auto;
}
p {
  font-size: 11.5px;
}
</style>
