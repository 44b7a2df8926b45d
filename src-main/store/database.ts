import Sqlite from 'better-sqlite3'
import { mkdirSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { Refusal } from '../../src-shared/model/message'
import { MIGRATIONS } from './migrations'

export type Database = Sqlite.Database

/** "CLSD", in the file's header, tells our databases from other programs'. */
const APPLICATION_ID = 0x434c5344
export const BUSY_TIMEOUT_MS = 5000

/** Opens or creates a database. One that is not ours, or is newer, is refused and left as it is. */
export function openDatabase(file: string, migrations = MIGRATIONS): Database {
  let db: Database | undefined
  try {
    // An absolute name keeps SQLite from taking '' or ':memory:' for a database that vanishes.
    const absolute = resolve(file)
    mkdirSync(dirname(absolute), { recursive: true })
    db = new Sqlite(absolute, { timeout: BUSY_TIMEOUT_MS })
    const version = db.transaction(schemaVersion)(db, file, migrations)
    useWriteAheadLog(db)
    db.pragma('synchronous = NORMAL')
    db.pragma('foreign_keys = ON')
    if (version < migrations.length) db.transaction(migrate).immediate(db, file, migrations)
    return db
  } catch (error) {
    db?.close()
    throw databaseRefusal(error, file)
  }
}

function schemaVersion(db: Database, file: string, migrations: readonly string[]): number {
  const applicationId = db.pragma('application_id', { simple: true })
  const version = db.pragma('user_version', { simple: true }) as number
  const empty = db.prepare('SELECT 1 FROM sqlite_schema').get() === undefined
  if (applicationId === 0 && version === 0 && empty) return 0
  if (applicationId !== APPLICATION_ID) throw new Refusal('station.database.foreign', { file })
  if (version > migrations.length) {
    throw new Refusal('station.database.newer', { file, version, known: migrations.length })
  }
  return version
}

/** SQLite does not wait for this lock, which two processes creating one file both want. */
function useWriteAheadLog(db: Database): void {
  const deadlineMs = performance.now() + BUSY_TIMEOUT_MS
  for (;;) {
    try {
      db.pragma('journal_mode = WAL')
      return
    } catch (error) {
      if (!hasCode(error, 'SQLITE_BUSY') || performance.now() > deadlineMs) throw error
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20)
    }
  }
}

function migrate(db: Database, file: string, migrations: readonly string[]): void {
  // Read again under the write lock: another process may have migrated meanwhile.
  for (const sql of migrations.slice(schemaVersion(db, file, migrations))) db.exec(sql)
  db.pragma(`application_id = ${APPLICATION_ID}`)
  db.pragma(`user_version = ${migrations.length}`)
}

/** A write that is on the disk when it returns. Derived data can be recomputed and skips this. */
export function writeDurably<T>(db: Database, write: () => T): T {
  db.pragma('synchronous = FULL')
  try {
    return db.transaction(write).immediate()
  } catch (error) {
    throw isDatabaseError(error) ? databaseRefusal(error, db.name) : error
  } finally {
    db.pragma('synchronous = NORMAL')
  }
}

export const isDatabaseError = (error: unknown): boolean => error instanceof Sqlite.SqliteError

const hasCode = (error: unknown, prefix: string): boolean =>
  error instanceof Sqlite.SqliteError && error.code.startsWith(prefix)

export const isLocked = (error: unknown): boolean =>
  hasCode(error, 'SQLITE_BUSY') ||
  (error instanceof Refusal && error.reason.key === 'station.database.locked')

/** Says what a failure of the database means to the operator. */
export function databaseRefusal(error: unknown, file: string): Refusal {
  if (error instanceof Refusal) return error
  if (hasCode(error, 'SQLITE_NOTADB')) return new Refusal('station.database.foreign', { file })
  if (hasCode(error, 'SQLITE_CORRUPT')) return new Refusal('station.database.damaged', { file })
  if (hasCode(error, 'SQLITE_FULL')) return new Refusal('station.database.full', { file })
  if (hasCode(error, 'SQLITE_BUSY')) return new Refusal('station.database.locked', { file })
  const detail = error instanceof Error ? error.message : String(error)
  return new Refusal('station.database.unusable', { file, detail })
}
