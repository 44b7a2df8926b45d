import { defineStore } from 'pinia'
import { ref, shallowRef } from 'vue'
import type { Reply } from '../../src-shared/api'
import type { SavedMapping } from '../../src-shared/model/column-mapping'
import type { Message } from '../../src-shared/model/message'
import type { ImportProgress, ImportReport } from '../../src-shared/model/import-report'
import { ask } from './bridge'
import { usePaths } from './paths'
import { useSoundings } from './soundings'

type Stage = 'closed' | 'choosing' | 'running' | 'report' | 'mapping' | 'awaitingPath'
type Pick = 'files' | 'folder'

export const useImports = defineStore('imports', () => {
  const paths = usePaths()
  const stage = ref<Stage>('closed')
  /** Undefined lets each file name its own station. */
  const targetId = ref<number>()
  const dropped = shallowRef<readonly File[]>([])
  const progress = shallowRef<ImportProgress | null>(null)
  const report = shallowRef<ImportReport | null>(null)
  const failure = shallowRef<Message | null>(null)

  async function run(start: () => Promise<Reply<ImportReport | null>>): Promise<void> {
    if (stage.value === 'running') return
    const before = stage.value
    stage.value = 'running'
    progress.value = report.value = failure.value = null
    let next: Stage = 'choosing'
    try {
      const reply = await start()
      if (!reply.ok) failure.value = reply.reason
      else if (reply.value === null) next = before === 'closed' ? 'closed' : 'choosing'
      else {
        report.value = reply.value
        next = 'report'
        const [first] = reply.value.paths
        if (first) await useSoundings().reveal(first.pathId, first.firstUtcMs)
      }
    } finally {
      dropped.value = []
      stage.value = next
    }
  }

  const pick = (kind: Pick): Promise<void> =>
    run(() => window.collisonde.call('importWithDialog', { pick: kind, pathId: targetId.value }))
  const importDropped = (): Promise<void> =>
    run(() => window.collisonde.importDropped(dropped.value, targetId.value))
  const repeat = (mapped?: SavedMapping): Promise<void> =>
    run(() => window.collisonde.call('repeatImport', { pathId: targetId.value, mapped }))

  function open(files: readonly File[] = []): void {
    if (stage.value === 'running') return
    dropped.value = files
    failure.value = null
    stage.value = 'choosing'
  }

  // Where there are paths to choose from, ask first: a guess could mix two stations' data.
  async function drop(files: readonly File[]): Promise<void> {
    open(files)
    if (paths.real.length === 0) await importDropped()
  }

  async function pickFromMenu(kind: Pick): Promise<void> {
    if (paths.real.length === 0) await pick(kind)
    else open()
  }

  /** Returns to an import whose files were refused for want of a path. */
  function offerPath(pathId: number): void {
    if (stage.value !== 'awaitingPath') return
    targetId.value = pathId
    stage.value = 'report'
  }

  async function stop(): Promise<void> {
    await ask('cancelImport')
  }

  function close(): void {
    if (stage.value !== 'running') stage.value = 'closed'
  }

  return {
    stage,
    targetId,
    dropped,
    progress,
    report,
    failure,
    open,
    pick,
    pickFromMenu,
    drop,
    importDropped,
    repeat,
    offerPath,
    stop,
    close,
  }
})
