<script setup lang="ts">
import { onMounted, shallowRef } from 'vue'
import { describeMapping, type MappingRecord } from '../../src-shared/model/column-mapping'
import { ask } from '../stores/bridge'
import { usePreferences } from '../stores/preferences'

const { t } = usePreferences()
const records = shallowRef<readonly MappingRecord[]>([])

async function load(): Promise<void> {
  records.value = (await ask('listMappings')) ?? []
}

async function forget(mappingId: number): Promise<void> {
  await ask('forgetMapping', { mappingId })
  await load()
}

onMounted(load)
</script>

<template>
  <details v-if="records.length > 0" data-test="saved-mappings">
    <summary>{{ t('import.map.saved', { count: records.length }) }}</summary>
    <div v-for="{ id, signature, mapping } in records" :key="id" class="record">
      <div>
        <p>{{ signature }}</p>
        <p class="muted">{{ describeMapping(mapping) }}</p>
      </div>
      <button data-test="forget-mapping" @click="forget(id)">{{ t('import.map.forget') }}</button>
    </div>
  </details>
</template>

<style scoped>
.record {
  display: grid;
  grid-template-columns: 1fr auto;
  gap: var(--gap);
  align-items: center;
  margin-top: 8px;
}
</style>
