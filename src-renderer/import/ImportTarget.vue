<script setup lang="ts">
import { computed } from 'vue'
import FormField from '../parts/FormField.vue'
import { useImports } from '../stores/imports'
import { usePaths } from '../stores/paths'
import { usePreferences } from '../stores/preferences'

const { t } = usePreferences()
const imports = useImports()
const paths = usePaths()

const choices = computed(() => [
  { value: '', label: t('window.import.target.fromFile') },
  ...paths.real.map(({ id, name }) => ({ value: String(id), label: name })),
])
const target = computed({
  get: () => String(imports.targetId ?? ''),
  set: (value) => (imports.targetId = value ? Number(value) : undefined),
})
</script>

<template>
  <FormField
    v-model="target"
    name="target"
    :label="t('window.import.target')"
    :help="t('window.import.target.help')"
    :choices="choices"
  />
</template>
