<script setup lang="ts">
import { ref } from 'vue'
import { usePreferences } from '../../stores/preferences'
import { HEIGHT_LIMITS_KM, readHeights } from './heights'

const props = defineProps<{
  count: number
  /** What is shown while the field is empty. */
  bestKm: readonly number[]
}>()
const heightsKm = defineModel<readonly number[]>({ required: true })

const { t } = usePreferences()
const typed = ref(heightsKm.value.join(', '))
const wrong = ref(false)

function apply(): void {
  const read = readHeights(typed.value, props.count)
  wrong.value = read === null
  if (!read) return
  heightsKm.value = read
  typed.value = read.join(', ')
}
</script>

<template>
  <label class="muted" :title="t('time.heights.hint', { ...HEIGHT_LIMITS_KM, count })">
    {{ t(count > 1 ? 'time.heights' : 'time.height') }}
    <input
      v-model="typed"
      name="heights"
      :style="{ width: `${20 + 34 * count}px` }"
      :placeholder="bestKm.join(', ')"
      :aria-invalid="wrong"
      @change="apply"
    />
    <span v-if="wrong" class="fault" role="alert" data-test="heights-error">
      {{ t('time.heights.error', { ...HEIGHT_LIMITS_KM, count }) }}
    </span>
  </label>
</template>

<style scoped>
label {
  position: relative;
  display: flex;
  flex: none;
  gap: 6px;
  align-items: center;
  font-size: 12px;
}
input {
  height: 21px;
  color: var(--text);
}
input::placeholder {
  color: var(--muted);
}
/* It floats, so that the plot stays where it is. */
.fault {
  position: absolute;
  top: calc(100% + 4px);
  right: 0;
  z-index: 5;
  width: max-content;
  max-width: 420px;
  padding: 4px 8px;
  color: var(--bad);
  background: var(--bad-fill);
  border: 1px solid var(--bad);
  border-radius: 4px;
}
</style>
