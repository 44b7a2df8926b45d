import type { ApiEvent } from '../../src-shared/api'
import { tellsOfDamage } from '../../src-shared/model/data'
import { useBackups } from '../screens/data/backups'
import { useFollowing } from '../screens/soundings/following'
import { useAlerts } from '../stores/alerts'
import { ask } from '../stores/bridge'
import { useImports } from '../stores/imports'
import { useLive } from '../stores/live'
import { useNavigation } from '../stores/navigation'
import { usePaths } from '../stores/paths'
import { usePreferences } from '../stores/preferences'
import { useQueue } from '../stores/queue'
import { useSoundings } from '../stores/soundings'
import { COMMANDS, outsideDialogs } from './commands'

function handle(event: ApiEvent): unknown {
  switch (event.type) {
    case 'paths':
      return usePaths().refresh()
    case 'soundings':
      useSoundings().refresh(event)
      return useFollowing().check()
    case 'sources':
      return (useLive().sources = event.sources)
    case 'storage':
      return (useLive().alarm = event.alarm)
    case 'log':
      return useLive().logRevision++
    case 'queue':
      return (useQueue().count = event.queued)
    case 'import':
      return (useImports().progress = event.progress)
    case 'fault':
      if (tellsOfDamage(event.message)) return (useBackups().damaged = true)
      return useAlerts().show(event.message)
    case 'language':
      return (usePreferences().language = event.language)
    case 'menu':
      return COMMANDS[event.command]()
    case 'screen':
      return outsideDialogs(() => useNavigation().open(event.screen))()
  }
}

/** Fills the stores from the main process, and keeps them current from its events. */
export async function connect(): Promise<void> {
  // The bridge would try to copy whatever the listener returns.
  window.collisonde.subscribe((event) => void handle(event))
  const [info] = await Promise.all([ask('applicationInfo'), usePaths().refresh(), useLive().load()])
  if (info) usePreferences().language = info.language
  void useFollowing().check()
  useQueue().count = (await ask('queuedCount')) ?? 0
}
