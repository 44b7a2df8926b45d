<script setup lang="ts">
import { REPORT_FORMATS } from '../../../src-shared/model/report'
import ChoiceButtons from '../../parts/ChoiceButtons.vue'
import FormField from '../../parts/FormField.vue'
import { ask } from '../../stores/bridge'
import { usePreferences } from '../../stores/preferences'
import { LANGUAGE_CHOICES, useReportForm } from './form'

const FORMAT_CHOICES = REPORT_FORMATS.map((value) => ({ value, label: value.toUpperCase() }))

const { t, say } = usePreferences()
const form = useReportForm()
</script>

<template>
  <form class="panel" novalidate @submit.prevent="form.save">
    <h2>{{ t('report.form') }}</h2>
    <div class="dates">
      <FormField
        v-model="form.typedFrom"
        name="reportFrom"
        :label="t('report.form.from')"
        :help="t('report.form.from.help')"
        unit="UTC"
        :error="form.errors.from && say(form.errors.from)"
      />
      <FormField
        v-model="form.typedTo"
        name="reportTo"
        :label="t('report.form.to')"
        :help="t('report.form.to.help')"
        unit="UTC"
        :error="form.errors.to && say(form.errors.to)"
      />
    </div>
    <div class="row">
      <span>{{ t('report.form.format') }}</span>
      <ChoiceButtons
        v-model="form.format"
        :label="t('report.form.format')"
        :choices="FORMAT_CHOICES"
        data-test="report-format"
      />
    </div>
    <p class="muted small">{{ t(`report.form.${form.format}`) }}</p>
    <div class="row">
      <span>{{ t('report.form.language') }}</span>
      <ChoiceButtons
        v-model="form.language"
        :label="t('report.form.language')"
        :choices="LANGUAGE_CHOICES"
        data-test="report-language"
      />
    </div>
    <div class="row">
      <button class="primary" :disabled="form.saving || !form.span" data-test="save-report">
        {{ t('report.form.save') }}
      </button>
      <button v-if="form.savedFile" type="button" @click="ask('revealReport', { which: 'saved' })">
        {{ t('report.form.reveal') }}
      </button>
    </div>
    <p class="small" :class="{ problem: form.refusal }" role="status" data-test="report-status">
      <template v-if="form.refusal">⚠ {{ say(form.refusal) }}</template>
      <template v-else-if="form.saving">{{ t('report.form.saving') }}</template>
      <template v-else-if="form.savedFile">
        {{ t('report.form.saved', { file: form.savedFile }) }}
      </template>
    </p>
  </form>
</template>

<style scoped src="./side-panel.css"></style>
<style scoped>
.dates {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 12px;
}
</style>
