import Sqlite from 'better-sqlite3'
import { createHash } from 'node:crypto'
import { mkdirSync, realpathSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { databaseRefusal, isLocked, type Database } from './database'

/** A connection that is collected would let go of its lock. */
const held = new Set<Database>()

/**
 * Takes a named lock among all users of a database, and gives its release; null if it is taken.
 * It is SQLite's lock on an empty file, so the system frees it however the process ends.
 */
export function tryLock(databaseFile: string, name: string): (() => void) | null {
  const real = realpathSync(databaseFile)
  // Hidden, so that no import opens these files: closing one would drop its lock.
  const folder = join(dirname(real), `.${basename(real)}-locks`)
  let db: Database | undefined
  try {
    mkdirSync(folder, { recursive: true })
    const file = join(folder, createHash('sha256').update(name).digest('hex').slice(0, 32))
    const lock = (db = new Sqlite(file, { timeout: 0 }))
    lock.pragma('journal_mode = MEMORY')
    lock.exec('BEGIN EXCLUSIVE')
    held.add(lock)
    return () => void (held.delete(lock) && lock.close())
  } catch (error) {
    db?.close()
    if (isLocked(error)) return null
    throw databaseRefusal(error, folder)
  }
}
