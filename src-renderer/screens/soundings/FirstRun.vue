<script setup lang="ts">
import LinkStatus from '../../parts/LinkStatus.vue'
import { useDemo } from '../../stores/demo'
import { useImports } from '../../stores/imports'
import { useLive } from '../../stores/live'
import { usePaths } from '../../stores/paths'
import { usePreferences } from '../../stores/preferences'
import { usePathEditor } from '../paths/editor'
import { useSourceEditor } from '../sources/editor'
import SimulatorButton from '../sources/SimulatorButton.vue'

const { t } = usePreferences()
const demo = useDemo()
const imports = useImports()
const paths = usePaths()
const editor = usePathEditor()
const live = useLive()
const sourceEditor = useSourceEditor()

/** On the page of an empty path, importing means importing into it. */
function openImport(): void {
  if (paths.current && !paths.current.simulated) imports.targetId = paths.current.id
  imports.open()
}
</script>

<template>
  <div class="first-run" data-test="first-run">
    <h1>{{ paths.current?.name ?? t('window.welcome.title') }}</h1>
    <p class="lead muted">
      {{ t(paths.current ? 'window.list.noPathData' : 'window.welcome.lead') }}
    </p>
    <p v-for="source in live.feeding(paths.current?.id)" :key="source.id" class="source">
      <LinkStatus
        :status="source.status"
        :expected-interval-s="source.settings.expectedIntervalS"
      />
      {{ t('live.welcome.waiting') }}
    </p>
    <div class="cards">
      <section class="panel">
        <h2>{{ t('window.welcome.demo.title') }}</h2>
        <p class="muted">{{ t('window.welcome.demo.text') }}</p>
        <button
          :class="{ primary: !paths.current }"
          :disabled="demo.busy"
          data-test="demo"
          @click="demo.open"
        >
          {{ t(demo.busy ? 'window.demo.busy' : 'window.demo.open') }}
        </button>
      </section>
      <section class="panel">
        <h2>{{ t('window.welcome.import.title') }}</h2>
        <p class="muted">{{ t('window.welcome.import.text') }}</p>
        <button :class="{ primary: paths.current }" @click="openImport">
          {{ t('window.import.open') }}
        </button>
      </section>
      <section class="panel">
        <h2>{{ t('window.welcome.path.title') }}</h2>
        <p class="muted">{{ t('window.welcome.path.text') }}</p>
        <button @click="editor.startNew">{{ t('window.paths.new') }}</button>
      </section>
      <section class="panel">
        <h2>{{ t('live.welcome.title') }}</h2>
        <p class="muted">{{ t('live.welcome.text') }}</p>
        <button data-test="first-source" @click="sourceEditor.open(null)">
          {{ t('live.add') }}
        </button>
        <SimulatorButton />
      </section>
    </div>
  </div>
</template>

<style scoped>
.first-run {
  display: grid;
  gap: 12px;
  align-content: center;
  max-width: 1180px;
  min-height: 90%;
  margin: 0 auto;
}
h1 {
  font-size: 26px;
  overflow-wrap: anywhere;
}
.lead {
  max-width: 700px;
  font-size: 15px;
}
.source {
  display: flex;
  gap: 12px;
}
.cards {
  display: grid;
  grid-template-columns: repeat(4, 1fr);
  gap: 16px;
  margin-top: 16px;
}
section {
  display: grid;
  grid-template-rows: auto 1fr auto;
  gap: 12px;
  padding: 20px;
  line-height: 1.5;
}
h2 {
  font-size: 15px;
}
button {
  height: 34px;
}
</style>
