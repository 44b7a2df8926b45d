<script setup lang="ts">
import { useTemplateRef } from 'vue'
import { DATE_ORDERS, ROW_KINDS } from '../../../src-shared/model/column-mapping'
import { SOURCE_KINDS } from '../../../src-shared/model/source'
import { automaticOr, ZONES } from '../../import/mapping-choices'
import { useCheckedForm } from '../../parts/checked-form'
import FormField from '../../parts/FormField.vue'
import { usePreferences } from '../../stores/preferences'
import { usePathEditor } from '../paths/editor'
import { FIELDS_OF, type FieldName } from './draft'
import { useSourceEditor } from './editor'
import LineColumns from './LineColumns.vue'
import LinkFields from './LinkFields.vue'

const { t } = usePreferences()
const editor = useSourceEditor()
const pathEditor = usePathEditor()

const { visit, errorOf, problem, submit } = useCheckedForm<FieldName | 'columns'>(
  useTemplateRef('form'),
  editor,
  {
    subject: () => editor.draft.kind,
    all: () => [...FIELDS_OF[editor.draft.kind], 'expectedIntervalS'],
    immediate: ['columns'],
  },
)
</script>

<template>
  <form ref="form" novalidate data-test="source-form" @submit.prevent="submit">
    <h1 class="one-line">{{ editor.source?.label ?? t('live.form.new') }}</h1>
    <p v-if="editor.pathId === null" class="no-path" data-test="no-path">
      {{ t('live.form.noPath') }}
      <button type="button" @click="pathEditor.startNew">{{ t('window.paths.new') }}</button>
    </p>
    <section class="panel row">
      <FormField
        v-model="editor.draft.kind"
        name="kind"
        :label="t('live.kind')"
        :help="t(`live.kind.${editor.draft.kind}.help`)"
        :choices="SOURCE_KINDS.map((value) => ({ value, label: t(`live.kind.${value}`) }))"
      />
      <FormField
        name="pathId"
        :model-value="String(editor.pathId)"
        :label="t('window.path')"
        :help="t('live.form.path.help')"
        :choices="editor.offeredPaths.map(({ id, name }) => ({ value: String(id), label: name }))"
        @update:model-value="editor.chosenPathId = Number($event)"
      />
      <FormField
        v-model="editor.name"
        name="name"
        :label="t('live.form.name')"
        :help="t('live.form.name.help')"
      />
      <FormField
        v-model="editor.draft.expectedIntervalS"
        name="expectedIntervalS"
        :label="t('live.field.expectedIntervalS')"
        :help="t('live.field.expectedIntervalS.help')"
        :error="errorOf('expectedIntervalS')"
        @focusout="visit('expectedIntervalS')"
      />
    </section>
    <section class="panel">
      <h2>{{ t('live.form.link') }}</h2>
      <LinkFields
        :key="editor.draft.kind"
        v-model="editor.draft"
        :error-of="errorOf"
        @left="visit($event)"
      />
    </section>
    <section class="panel">
      <h2>{{ t('live.form.lines') }}</h2>
      <LineColumns v-model="editor.draft.columns" :error="errorOf('columns')" />
      <div class="row">
        <FormField
          v-model="editor.draft.dateOrder"
          name="dateOrder"
          :label="t('import.map.dateOrder')"
          :help="t('import.map.dateOrder.help')"
          :choices="automaticOr(t, DATE_ORDERS)"
        />
        <FormField
          v-model="editor.draft.utcOffsetHours"
          name="utcOffsetHours"
          :label="t('import.map.zone')"
          :help="t('import.map.zone.help')"
          :choices="ZONES"
        />
        <FormField
          v-if="editor.draft.kind === 'folder'"
          v-model="editor.draft.rows"
          name="rows"
          :label="t('import.map.rows')"
          :help="t('import.map.rows.help')"
          :choices="automaticOr(t, ROW_KINDS)"
        />
      </div>
    </section>
    <footer>
      <button
        class="primary"
        :disabled="editor.saving || editor.pathId === null"
        data-test="save-source"
      >
        {{ t(editor.source ? 'window.paths.save' : 'live.form.add') }}
      </button>
      <button type="button" data-test="cancel-source" @click="editor.isOpen = false">
        {{ t('window.cancel') }}
      </button>
      <p class="problem" role="status" data-test="source-problem">{{ problem }}</p>
    </footer>
  </form>
</template>

<style scoped>
form {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: var(--gap);
  grid-auto-rows: max-content;
  overflow-y: auto;
}
h1 {
  padding-left: 4px;
  line-height: 36px;
}
section {
  display: grid;
  gap: var(--gap);
  padding: 10px 16px 4px;
}
.row {
  display: grid;
  grid-template-columns: repeat(4, minmax(0, 1fr));
  gap: 12px;
}
.no-path,
footer {
  display: flex;
  gap: 12px;
  align-items: center;
}
.no-path {
  justify-content: space-between;
  padding: 6px 16px;
  background: var(--caution-fill);
  border-radius: var(--radius);
}
footer {
  position: sticky;
  bottom: 0;
  min-height: 36px;
  background: var(--page);
}
</style>
