import type { MenuCommand } from '../../src-shared/calls/application'
import { usePathEditor } from '../screens/paths/editor'
import { useSourceEditor } from '../screens/sources/editor'
import { useDemo } from '../stores/demo'
import { useImports } from '../stores/imports'
import { useNavigation } from '../stores/navigation'
import { usePaths } from '../stores/paths'
import { usePreferences } from '../stores/preferences'
import { useSimulator } from '../stores/simulator'

function nextPath(): void {
  const { all, current, choose } = usePaths()
  if (current) choose(all[(all.indexOf(current) + 1) % all.length].id)
}

/** Changing what lies under an open dialog would lose its entries, or apply them elsewhere. */
export const outsideDialogs = (action: () => unknown) => (): unknown =>
  document.querySelector('dialog[open]') ? undefined : action()

/** What the menu's items do. */
export const COMMANDS: Readonly<Record<MenuCommand, () => unknown>> = {
  importFiles: () => useImports().pickFromMenu('files'),
  importFolder: () => useImports().pickFromMenu('folder'),
  loadDemoDay: outsideDialogs(() => useDemo().open()),
  pathSettings: outsideDialogs(() => useNavigation().open('paths')),
  newPath: outsideDialogs(() => usePathEditor().startNew()),
  nextPath: outsideDialogs(nextPath),
  addSource: outsideDialogs(() => useSourceEditor().open(null)),
  toggleSimulator: outsideDialogs(() => useSimulator().toggle()),
  toggleTheme: () => usePreferences().toggleTheme(),
  shortcuts: () => (useNavigation().helpOpen = true),
}
