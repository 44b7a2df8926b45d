<script setup lang="ts">
import { computed, useTemplateRef } from 'vue'
import { useCheckedForm } from '../../parts/checked-form'
import ClockOffsetNote from '../../parts/ClockOffsetNote.vue'
import FormField from '../../parts/FormField.vue'
import SimulatedBadge from '../../parts/SimulatedBadge.vue'
import { usePaths } from '../../stores/paths'
import { usePreferences } from '../../stores/preferences'
import { useSoundings } from '../../stores/soundings'
import DerivedFacts from './DerivedFacts.vue'
import { usePathEditor } from './editor'
import { FIELD_GROUPS, type FieldSpec } from './fields'

const { t } = usePreferences()
const paths = usePaths()
const soundings = useSoundings()
const editor = usePathEditor()

const { visit, errorOf, problem, submit } = useCheckedForm(useTemplateRef('form'), editor, {
  subject: () => editor.path?.id,
  all: () => FIELD_GROUPS.flatMap(({ fields }) => fields.map(({ name }) => name)),
})

const isShown = ({ ofGivenField }: FieldSpec): boolean =>
  !ofGivenField || editor.draft.fieldSource === 'given'

/** A vertical sounder has one clock for both ends. */
const isOblique = computed(() => (soundings.detail?.distanceKm ?? 0) > 0)

const status = computed(() => {
  if (editor.saved) return t('window.paths.saved')
  if (!editor.changed) return ''
  return t(editor.path?.soundingCount ? 'window.paths.recompute' : 'window.paths.unsaved')
})
</script>

<template>
  <form ref="form" novalidate @submit.prevent="submit">
    <header>
      <h1 class="one-line">{{ editor.path?.name ?? t('window.paths.new') }}</h1>
      <SimulatedBadge v-if="editor.path?.simulated" />
      <button v-if="editor.path" type="button" data-test="new-path" @click="editor.startNew">
        {{ t('window.paths.new') }}
      </button>
    </header>
    <section v-for="{ title, fields } in FIELD_GROUPS" :key="title" class="panel">
      <h2>{{ t(title) }}</h2>
      <FormField
        v-for="{ name, help, unit, choices } in fields.filter(isShown)"
        :key="name"
        :name="name"
        :model-value="editor.draft[name]"
        :label="t(`window.paths.${name}`)"
        :help="t(help)"
        :unit="unit && t(unit)"
        :choices="choices?.map(([value, label]) => ({ value, label: t(label) }))"
        :error="errorOf(name)"
        @update:model-value="editor.edit(name, $event)"
        @focusout="visit(name)"
      />
      <DerivedFacts v-if="title === 'window.paths.group.ends'" />
      <ClockOffsetNote
        v-if="title === 'window.paths.group.clock' && editor.path && isOblique"
        class="offset"
        :path="editor.path"
        @accepted="editor.forget('delayOffsetMs')"
      />
    </section>
    <footer>
      <button
        class="primary"
        :disabled="editor.saving || (editor.path !== null && !editor.changed)"
        data-test="save-path"
      >
        {{ t(editor.path ? 'window.paths.save' : 'window.paths.create') }}
      </button>
      <button
        v-if="editor.changed || (!editor.path && paths.current)"
        type="button"
        @click="editor.discard"
      >
        {{ t(editor.path ? 'window.paths.revert' : 'window.cancel') }}
      </button>
      <p :class="problem ? 'problem' : 'muted'" role="status" data-test="path-status">
        {{ problem || status }}
      </p>
    </footer>
  </form>
</template>

<style scoped>
form {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: var(--gap);
  max-width: 1280px;
  margin: 0 auto;
}
header,
footer {
  display: flex;
  gap: 12px;
  align-items: center;
  min-height: 36px;
}
header button {
  margin-left: auto;
}
section {
  display: grid;
  grid-template-columns: 130px repeat(4, minmax(0, 1fr));
  gap: 16px;
  padding: 10px 16px 4px;
}
.offset {
  grid-column: 3 / -1;
  align-self: center;
}
footer {
  position: sticky;
  bottom: 0;
  background: var(--page);
}
</style>
