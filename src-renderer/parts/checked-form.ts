import { computed, nextTick, reactive, watch, type ComputedRef, type Ref } from 'vue'
import type { Message } from '../../src-shared/model/message'
import { usePreferences } from '../stores/preferences'

interface Editor<Name extends string> {
  readonly reading: { readonly errors: Partial<Record<Name, Message>> }
  readonly refusal: Message | null
  save(): Promise<unknown>
}

interface Fields<Name extends string> {
  /** When this changes, the form starts afresh. */
  readonly subject: () => unknown
  /** What saving checks. */
  readonly all: () => readonly Name[]
  /** These are chosen, not typed, so they complain at once. */
  readonly immediate?: readonly Name[]
}

interface CheckedForm<Name extends string> {
  visit(name: Name): void
  errorOf(name: Name): string | undefined
  /** What keeps the form from being saved, or nothing. */
  readonly problem: ComputedRef<string>
  submit(): Promise<void>
}

/** A field complains only once it has been left, not while it is first being typed in. */
export function useCheckedForm<Name extends string>(
  form: Readonly<Ref<HTMLElement | null>>,
  editor: Editor<Name>,
  { subject, all, immediate = [] }: Fields<Name>,
): CheckedForm<Name> {
  const { t, say } = usePreferences()
  const visited: Set<string> = reactive(new Set<string>())
  watch(subject, () => visited.clear())

  const visit = (name: Name): void => void visited.add(name)

  function errorOf(name: Name): string | undefined {
    const error = editor.reading.errors[name]
    return error && (immediate.includes(name) || visited.has(name)) ? say(error) : undefined
  }

  const problem = computed(() => {
    if (editor.refusal) return say(editor.refusal)
    return [...all(), ...immediate].some(errorOf) ? t('window.paths.invalid') : ''
  })

  async function submit(): Promise<void> {
    all().forEach(visit)
    await editor.save()
    await nextTick()
    form.value?.querySelector<HTMLElement>('[aria-invalid=true]')?.focus()
  }

  return { visit, errorOf, problem, submit }
}
