<script setup lang="ts">
import { computed } from 'vue'
import { LANGUAGES, translate } from '../../src-shared/locales/translate'
import { useShortcuts } from '../parts/shortcuts'
import { SCREENS } from '../screens'
import { useImports } from '../stores/imports'
import { SCREEN_IDS, useNavigation } from '../stores/navigation'
import { usePaths } from '../stores/paths'
import { usePreferences } from '../stores/preferences'

const preferences = usePreferences()
const { t } = preferences
const navigation = useNavigation()
const paths = usePaths()
const imports = useImports()

const pathId = computed({ get: () => paths.current?.id ?? 0, set: paths.choose })
const language = computed({ get: () => preferences.language, set: preferences.chooseLanguage })
const themeAction = computed(() =>
  t(preferences.theme === 'dark' ? 'window.theme.toLight' : 'window.theme.toDark'),
)

/** The demo's stored name carries the label in English, for the command line. */
const simulatedName = (name: string): string =>
  t('window.path.simulated', { name: name.replace(/ \(simulated\)$/, '') })

useShortcuts(
  Object.fromEntries(
    SCREEN_IDS.map((id, index) => [`Ctrl+${index + 1}`, () => navigation.open(id)]),
  ),
)
</script>

<template>
  <header class="bar">
    <strong>Collisonde</strong>
    <nav :aria-label="t('window.screens')">
      <button
        v-for="(id, index) in SCREEN_IDS"
        :key="id"
        :aria-current="navigation.screen === id ? 'page' : undefined"
        :title="`Ctrl+${index + 1}`"
        :data-test="`screen-${id}`"
        @click="navigation.open(id)"
      >
        {{ t(SCREENS[id].title) }}
      </button>
    </nav>
    <label v-if="paths.current">
      <span class="muted">{{ t('window.path') }}</span>
      <select v-model="pathId" data-test="path">
        <option v-for="{ id, name, simulated } in paths.all" :key="id" :value="id">
          {{ simulated ? simulatedName(name) : name }}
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
  padding: 0 var(--gap) 0 16px;
  background: var(--panel);
  border-bottom: 1px solid var(--border);
}
strong {
  margin-right: 12px;
  font-size: 15px;
}
nav {
  display: flex;
  flex: auto;
  align-self: stretch;
  overflow-x: auto;
}
nav button {
  height: auto;
  color: var(--muted);
  background: none;
  border-color: transparent;
  border-width: 2px 0;
  border-radius: 0;
}
nav button:hover:enabled,
nav button[aria-current] {
  color: var(--text);
  border-top-color: transparent;
  border-bottom-color: var(--accent);
}
/* A long path name gives way before the tabs do. */
label {
  display: flex;
  flex-shrink: 1000;
  min-width: 180px;
  gap: var(--gap);
  align-items: center;
}
label select {
  max-width: 340px;
}
</style>
