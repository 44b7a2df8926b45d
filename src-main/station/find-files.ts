import { readdir, realpath, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { message } from '../../src-shared/model/message'
import type { FileMessage } from '../../src-shared/model/records'
import { fileRefusal } from '../workers/file-refusal'

/** Hidden files, and what file managers and archivers leave behind. */
const LITTER = /^(\..*|thumbs\.db|desktop\.ini|__macosx)$/i
const SQLITE_SIDE_FILE = /-(wal|shm|journal)$/

export interface FoundFiles {
  readonly files: string[]
  readonly refusals: FileMessage[]
}

/**
 * The given files and all files under the given folders, each once, in order of name. The open
 * database is never among them: on POSIX, merely closing it after a read would drop its locks.
 */
export async function findFiles(
  inputs: readonly string[],
  databaseFile?: string,
  signal?: AbortSignal,
): Promise<FoundFiles> {
  const found: FoundFiles = { files: [], refusals: [] }
  const seen = new Set<string>()
  const database = databaseFile && (await realpath(databaseFile))

  async function visit(file: string, named: boolean): Promise<void> {
    try {
      const real = await realpath(file)
      if (seen.has(real) || signal?.aborted) return
      seen.add(real)
      if (real.replace(SQLITE_SIDE_FILE, '') === database) {
        if (named) found.refusals.push({ file, message: message('station.file.isDatabase') })
      } else if ((await stat(file)).isDirectory()) {
        const names = (await readdir(file)).filter((name) => !LITTER.test(name)).sort()
        for (const name of names) await visit(join(file, name), false)
      } else found.files.push(file)
    } catch (error) {
      found.refusals.push({ file, message: fileRefusal(error).reason })
    }
  }

  for (const input of inputs) {
    const before = found.files.length + found.refusals.length
    const repeated = seen.has(await realpath(input).catch(() => ''))
    await visit(input, true)
    const empty = found.files.length + found.refusals.length === before
    if (empty && !repeated && !signal?.aborted) {
      found.refusals.push({ file: input, message: message('station.file.emptyFolder') })
    }
  }
  return found
}
