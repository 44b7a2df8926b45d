<script setup lang="ts">
import { computed, ref, useId, useTemplateRef } from 'vue'
import { PLOT_FORMATS, type PlotFormat } from '../../src-shared/calls/plots'
import { usePreferences } from '../stores/preferences'

const SAVED_SIGN_MS = 3000
const MENU_HEIGHT_PX = 110

const props = defineProps<{
  title: string
  disabled: boolean
  /** Gives the file, or null if none was written. */
  save: (format: PlotFormat) => Promise<string | null>
}>()

const { t } = usePreferences()
const id = useId()
const opener = useTemplateRef('opener')
const menu = useTemplateRef('menu')
const place = ref({})
const busy = ref(false)
const savedFile = ref<string | null>(null)
const savedText = computed(() => savedFile.value && t('plot.saved', { file: savedFile.value }))

function placeMenu(): void {
  const box = opener.value?.getBoundingClientRect()
  if (!box) return
  const top = Math.min(box.bottom + 2, innerHeight - MENU_HEIGHT_PX)
  place.value = { top: `${top}px`, right: `${innerWidth - box.right}px` }
}

function step(by: number): void {
  const items = [...(menu.value?.querySelectorAll('button') ?? [])]
  const at = items.findIndex((item) => item === document.activeElement)
  items.at((at + by) % items.length)?.focus()
}

async function choose(format: PlotFormat): Promise<void> {
  menu.value?.hidePopover()
  if (busy.value) return
  busy.value = true
  savedFile.value = await props.save(format).finally(() => (busy.value = false))
  setTimeout(() => (savedFile.value = null), SAVED_SIGN_MS)
}
</script>

<template>
  <button
    ref="opener"
    class="small opener"
    :disabled="disabled"
    :popovertarget="id"
    aria-haspopup="menu"
    :aria-busy="busy"
    :aria-label="t('plot.menu', { title })"
    :title="savedText ?? t('plot.menu.help')"
    data-test="save-plot"
    @click="placeMenu"
  >
    <svg viewBox="0 0 12 12" width="12" height="12" aria-hidden="true">
      <path :d="savedFile ? 'M1.5 6.5l3 3 6-7' : 'M6 1v7M3 5l3 3 3-3M1.5 11h9'" />
    </svg>
  </button>
  <span class="announcement" aria-live="polite">{{ savedText }}</span>
  <!-- Keys stop here, or the arrows would also step through the soundings. -->
  <div
    :id="id"
    ref="menu"
    class="panel menu"
    popover
    role="menu"
    :style="place"
    @keydown.stop
    @keydown.down.prevent="step(1)"
    @keydown.up.prevent="step(-1)"
    @keydown.tab="menu?.hidePopover()"
  >
    <button
      v-for="(format, index) in PLOT_FORMATS"
      :key="format"
      role="menuitem"
      :autofocus="index === 0"
      @click="choose(format)"
    >
      <b>{{ format.toUpperCase() }}</b> <span class="muted">{{ t(`plot.format.${format}`) }}</span>
    </button>
  </div>
</template>

<style scoped>
button.opener {
  display: grid;
  flex: none;
  place-content: center;
  width: 22px;
  min-width: 0;
  padding: 0;
}
path {
  fill: none;
  stroke: currentColor;
  stroke-width: 1.4;
}
.announcement {
  position: absolute;
  width: 1px;
  height: 1px;
  overflow: hidden;
  clip-path: inset(50%);
}
.menu {
  inset: auto;
  margin: 0;
  padding: 4px;
  color: inherit;
  box-shadow: 0 6px 20px #0005;
}
.menu:popover-open {
  display: grid;
  gap: 2px;
}
.menu button {
  justify-content: start;
  text-align: left;
  white-space: nowrap;
}
.menu button:not(:hover, :focus) {
  background: none;
  border-color: transparent;
}
.menu b {
  display: inline-block;
  width: 2.8em;
}
</style>
