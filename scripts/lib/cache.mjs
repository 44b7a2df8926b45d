import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'

export const cacheFolder = () =>
  process.env.COLLISONDE_CACHE ||
  join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'collisonde')

/**
 * Gives the cache entry `name`, which `fill(folder, scratch)` makes when it is missing. An entry
 * appears by one rename and never changes, so concurrent or interrupted runs need no lock.
 */
export async function cached(name, fill, cache = cacheFolder()) {
  const entry = join(cache, name)
  if (existsSync(entry)) return entry
  mkdirSync(cache, { recursive: true })
  const scratch = mkdtempSync(join(cache, 'unfinished-'))
  try {
    const folder = join(scratch, 'entry')
    mkdirSync(folder)
    await fill(folder, scratch)
    renameSync(folder, entry)
  } catch (error) {
    const anotherRunFinishedFirst = existsSync(entry)
    if (!anotherRunFinishedFirst) throw error
  } finally {
    rmSync(scratch, { recursive: true, force: true })
  }
  return entry
}
