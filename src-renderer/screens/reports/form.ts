import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { utcDate } from '../../../src-shared/charts/labels'
import type { Language } from '../../../src-shared/locales/translate'
import { message, type Message } from '../../../src-shared/model/message'
import type { ReportFormat } from '../../../src-shared/model/report'
import { DAY_MS } from '../../../src-shared/model/time'
import { readSpan } from '../../parts/dates'
import { useAlerts } from '../../stores/alerts'
import { usePaths } from '../../stores/paths'
import { usePreferences } from '../../stores/preferences'

/** Each in its own language. */
export const LANGUAGE_CHOICES = [
  { value: 'en', label: 'English' },
  { value: 'ru', label: 'Русский' },
] as const

/** The report to be saved. It is a store, because writing may outlast a visit to the screen. */
export const useReportForm = defineStore('reportForm', () => {
  const paths = usePaths()
  const preferences = usePreferences()

  const typedFrom = ref('')
  const typedTo = ref('')
  const format = ref<ReportFormat>('pdf')
  const language = ref<Language>(preferences.language)
  const saving = ref(false)
  const savedFile = ref<string | null>(null)
  const refusal = shallowRef<Message | null>(null)
  const isOnScreen = ref(false)

  const reading = computed(() =>
    readSpan(typedFrom.value, typedTo.value.trim() || typedFrom.value, true),
  )
  const errors = computed(() => {
    const timed = (typed: string): Message | undefined =>
      typed.includes(':') ? message('report.form.wholeDay') : undefined
    const { from, to } = reading.value.errors
    return {
      from: timed(typedFrom.value) ?? from,
      to: typedTo.value.trim() ? (timed(typedTo.value) ?? to) : undefined,
    }
  })
  const dayUtcMs = computed(() => (errors.value.from ? null : reading.value.fromUtcMs))
  const span = computed(() => {
    const [fromUtcMs, { toUtcMs }] = [dayUtcMs.value, reading.value]
    return fromUtcMs === null || toUtcMs === null || errors.value.to ? null : { fromUtcMs, toUtcMs }
  })

  /** The last day with soundings; yesterday, if that is today and the path was running by then. */
  const suggestedDate = (): string => {
    const { firstUtcMs = null, lastUtcMs = null } = paths.current ?? {}
    const yesterday = utcDate(Date.now() - DAY_MS)
    if (firstUtcMs === null || lastUtcMs === null) return yesterday
    const isRunning = utcDate(firstUtcMs) <= yesterday && utcDate(lastUtcMs) > yesterday
    return isRunning ? yesterday : utcDate(lastUtcMs)
  }
  let suggested = { pathId: 0, date: '' }
  /** A day that the operator chose stays, for as long as the path does. */
  function suggestDay(): void {
    const pathId = paths.current?.id ?? 0
    if (pathId === suggested.pathId && (typedFrom.value !== suggested.date || typedTo.value)) return
    suggested = { pathId, date: suggestedDate() }
    ;[typedFrom.value, typedTo.value] = [suggested.date, '']
  }

  function stepDay(days: number): void {
    if (dayUtcMs.value === null) return
    ;[typedFrom.value, typedTo.value] = [utcDate(dayUtcMs.value + days * DAY_MS), '']
  }

  async function save(): Promise<void> {
    if (saving.value || !span.value || !paths.current) return
    ;[saving.value, savedFile.value, refusal.value] = [true, null, null]
    const reply = await window.collisonde
      .call('saveReport', {
        pathId: paths.current.id,
        ...span.value,
        format: format.value,
        language: language.value,
      })
      .finally(() => (saving.value = false))
    if (reply.ok) savedFile.value = reply.value
    else if (isOnScreen.value) refusal.value = reply.reason
    else useAlerts().show(reply.reason)
  }

  watch([typedFrom, typedTo, format], () => (refusal.value = null))
  watch(
    () => preferences.language,
    (chosen) => (language.value = chosen),
  )

  return {
    ...{ typedFrom, typedTo, format, language, saving, savedFile, refusal, isOnScreen },
    ...{ errors, dayUtcMs, span, suggestDay, stepDay, save },
  }
})
