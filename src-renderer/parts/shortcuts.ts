import { onMounted, onUnmounted } from 'vue'

/**
 * Binds keys such as `Home` or `Ctrl+1` while a component is on screen.
 * An open dialog keeps all keys, and a form control keeps those pressed without Ctrl.
 */
export function useShortcuts(actions: Readonly<Record<string, () => void>>): void {
  function onKey(event: KeyboardEvent): void {
    const withControl = event.ctrlKey || event.metaKey
    const name = withControl ? `Ctrl+${event.key}` : event.key
    const inControl =
      event.target instanceof Element && event.target.matches('input,select,textarea')
    if (!Object.hasOwn(actions, name) || event.altKey || (inControl && !withControl)) return
    if (document.querySelector('dialog[open]')) return
    event.preventDefault()
    actions[name]()
  }

  onMounted(() => window.addEventListener('keydown', onKey))
  onUnmounted(() => window.removeEventListener('keydown', onKey))
}
