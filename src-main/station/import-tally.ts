import type { Message } from '../../src-shared/model/message'
import type { FileMessage, ImportProgress, ImportReport } from '../../src-shared/model/records'

const MAX_LISTED = 1000

/** The running account of an import. Its size is bounded, however many files there are. */
export class ImportTally {
  filesDone = 0
  filesTotal = 0
  private readonly counts = { stored: 0, duplicates: 0, refused: 0 }
  private readonly refusals: FileMessage[] = []
  private readonly warnings: FileMessage[] = []
  private readonly paths = new Map<number, ImportReport['paths'][number]>()

  accept(pathId: number, timeUtcMs: number, isNew: boolean): void {
    this.counts[isNew ? 'stored' : 'duplicates']++
    const known = this.paths.get(pathId)
    this.paths.set(pathId, {
      pathId,
      firstUtcMs: Math.min(known?.firstUtcMs ?? Infinity, timeUtcMs),
      lastUtcMs: Math.max(known?.lastUtcMs ?? -Infinity, timeUtcMs),
    })
  }

  refuse(file: string, message: Message): void {
    this.counts.refused++
    if (this.refusals.length < MAX_LISTED) this.refusals.push({ file, message })
  }

  warn(file: string, message: Message): void {
    if (this.warnings.length < MAX_LISTED) this.warnings.push({ file, message })
  }

  progress(): ImportProgress {
    return { filesDone: this.filesDone, filesTotal: this.filesTotal, ...this.counts }
  }

  report(cancelled: boolean): ImportReport {
    const { refusals, warnings } = this
    return { ...this.progress(), cancelled, refusals, warnings, paths: [...this.paths.values()] }
  }
}
