import type { z } from 'zod'
import type { Handlers } from '../../../src-shared/api'
import type { dropSchema, importCalls } from '../../../src-shared/calls/imports'
import { Refusal } from '../../../src-shared/model/message'
import type { ImportReport } from '../../../src-shared/model/records'
import type { Station } from '../../station/station'

/** Gives no files if the operator cancels. */
export type ChooseFiles = (pick: 'files' | 'folder') => Promise<string[]>

export interface DropHandler {
  readonly importDropped: (args: z.output<typeof dropSchema>) => Promise<ImportReport>
}

/** One import at a time, because the window has one progress bar and one Cancel button. */
export function importHandlers(
  station: Pick<Station, 'importFiles'>,
  chooseFiles: ChooseFiles,
): Handlers<typeof importCalls> & DropHandler {
  let running: AbortController | null = null
  let lastFiles: string[] = []

  function requireIdle(): void {
    if (running) throw new Refusal('desktop.importRunning')
  }

  async function run(files: string[], pathId: number | undefined): Promise<ImportReport> {
    requireIdle()
    lastFiles = files
    running = new AbortController()
    try {
      return await station.importFiles(files, { pathId, signal: running.signal })
    } finally {
      running = null
    }
  }

  return {
    async importWithDialog({ pick, pathId }) {
      requireIdle()
      const files = await chooseFiles(pick)
      return files.length > 0 ? run(files, pathId) : null
    },
    async importDropped({ files, pathId }) {
      if (files.length === 0 || files.includes('')) throw new Refusal('desktop.dropNotOnDisk')
      return run(files, pathId)
    },
    async repeatImport({ pathId }) {
      if (lastFiles.length === 0) throw new Refusal('desktop.nothingToRepeat')
      return run(lastFiles, pathId)
    },
    cancelImport() {
      running?.abort()
      return null
    },
  }
}
