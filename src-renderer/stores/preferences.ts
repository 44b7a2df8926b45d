import { defineStore } from 'pinia'
import { computed, ref, watchEffect } from 'vue'
import type { ChartStyle, Translator } from '../../src-shared/charts/chart'
import { PALETTES, THEMES, type Theme } from '../../src-shared/charts/palette'
import { translate, translateMessage, type Language } from '../../src-shared/locales/translate'
import type { Message } from '../../src-shared/model/message'
import { ask } from './bridge'

const THEME_KEY = 'theme'

/** The main process remembers the language, since menus need it; the page remembers the theme. */
export const usePreferences = defineStore('preferences', () => {
  const language = ref<Language>('en')
  const theme = ref<Theme>(
    THEMES.find((name) => name === localStorage.getItem(THEME_KEY)) ?? 'dark',
  )

  const t: Translator = (key, params) => translate(language.value, key, params)
  const say = (message: Message): string => translateMessage(language.value, message)
  const chartStyle = computed((): ChartStyle => ({ t, palette: PALETTES[theme.value] }))

  async function chooseLanguage(chosen: Language): Promise<void> {
    language.value = chosen
    await ask('setLanguage', { language: chosen })
  }

  function toggleTheme(): void {
    theme.value = theme.value === 'dark' ? 'light' : 'dark'
    localStorage.setItem(THEME_KEY, theme.value)
  }

  watchEffect(() => {
    document.documentElement.lang = language.value
    document.documentElement.dataset.theme = theme.value
  })

  return { language, theme, chartStyle, t, say, chooseLanguage, toggleTheme }
})
