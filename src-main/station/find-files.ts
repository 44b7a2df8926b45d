import { readdir, realpath, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { message } from '../../src-shared/model/message'
import type { FileMessage } from '../../src-shared/model/records'
import { fileRefusal } from '../workers/file-refusal'
import type { ZipMember } from '../workers/zip'

/** Hidden files, and what file managers and archivers leave behind. */
const LITTER = /^(\.(?!\.?$).*|~\$.*|thumbs\.db|desktop\.ini|__macosx)$/i
const SQLITE_SIDE_FILE = /-(wal|shm|journal)$/

export const isLitter = (name: string): boolean => LITTER.test(name)

export interface InputFile {
  readonly file: string
  /** With a member, the file is its archive. */
  readonly member?: ZipMember
  /** The operator named it, rather than a folder or an archive that holds it. */
  readonly named: boolean
  /** Its share of the work. */
  readonly bytes: number
}

/** The name of a file or folder, or a file that an earlier search found. */
export type Input = string | InputFile

export interface FoundFiles {
  readonly files: InputFile[]
  readonly refusals: FileMessage[]
}

/**
 * The given files and all files under the given folders, each once, in order of name. The open
 * database is never among them: on POSIX, merely closing it after a read would drop its locks.
 */
export async function findFiles(
  inputs: readonly Input[],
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
        return
      }
      const stats = await stat(file)
      if (stats.isDirectory()) {
        const names = (await readdir(file)).filter((name) => !isLitter(name)).sort()
        for (const name of names) await visit(join(file, name), false)
      } else found.files.push({ file, named, bytes: stats.size })
    } catch (error) {
      found.refusals.push({ file, message: fileRefusal(error).reason })
    }
  }

  for (const input of inputs) {
    if (typeof input !== 'string') {
      found.files.push(input)
      continue
    }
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
