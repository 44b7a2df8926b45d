<script setup lang="ts">
import { computed } from 'vue'
import { LANGUAGES, translate } from '../../src-shared/locales/translate'
import type { PathRecord } from '../../src-shared/model/records'
import { shownPathName } from '../parts/path-name'
import { useImports } from '../stores/imports'
import { usePaths } from '../stores/paths'
import { usePreferences } from '../stores/preferences'
import ScreenTabs from './ScreenTabs.vue'

const preferences = usePreferences()
const { t } = preferences
const paths = usePaths()
const imports = useImports()

const pathId = computed({ get: () => paths.current?.id ?? 0, set: paths.choose })
const language = computed({ get: () => preferences.language, set: preferences.chooseLanguage })
const themeAction = computed(() =>
  t(preferences.theme === 'dark' ? 'window.theme.toLight' : 'window.theme.toDark'),
)

const nameOf = (path: PathRecord): string =>
  path.simulated ? t('window.path.simulated', { name: shownPathName(path) }) : path.name
</script>

<template>
  <header class="bar">
    <ScreenTabs />
    <label v-if="paths.current">
      <span class="muted">{{ t('window.path') }}</span>
      <select v-model="pathId" data-test="path">
        <option v-for="path in paths.all" :key="path.id" :value="path.id">
          {{ nameOf(path) }}
        </option>
      </select>
    </label>
    <button data-test="import" @click="imports.open()">{{ t('window.import.open') }}</button>
    <select v-model="language" :aria-label="t('window.language')" data-test="language">
      <option v-for="code in LANGUAGES" :key="code" :value="code" :lang="code">
        {{ translate(code, 'window.language.name') }}
      </option>
    </select>
    <button
      class="icon"
      :title="themeAction"
      :aria-label="themeAction"
      data-test="theme"
      @click="preferences.toggleTheme"
    >
      ◐
    </button>
  </header>
</template>

<style scoped>
.bar {
  display: flex;
  flex: none;
  gap: var(--gap);
  align-items: center;
  height: 42px;
  padding: 0 var(--gap);
  background: var(--panel);
  border-bottom: 1px solid var(--border);
}
/* A long path name gives way before the tabs do. */
label {
  display: flex;
  flex-shrink: 1000;
  min-width: 180px;
  justify-content: flex-end;
  gap: var(--gap);
  align-items: center;
}
label select {
  max-width: 340px;
}
</style>
