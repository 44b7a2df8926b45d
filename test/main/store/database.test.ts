import Sqlite from 'better-sqlite3'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { openDatabase } from '../../../src-main/store/database'
import { MIGRATIONS } from '../../../src-main/store/migrations'
import { tempFolder } from './samples'

const newFile = () => join(tempFolder(), 'test.sqlite')

function expectRefusedUntouched(file: string, key: string) {
  const before = readFileSync(file)
  expect(() => openDatabase(file)).toThrow(key)
  expect(readFileSync(file).equals(before)).toBe(true)
}

test('a new database gets its folder, WAL and the current schema', () => {
  const db = openDatabase(join(tempFolder(), 'новая', 'folder', 'test.sqlite'))
  expect(db.pragma('journal_mode', { simple: true })).toBe('wal')
  expect(db.pragma('user_version', { simple: true })).toBe(MIGRATIONS.length)
  db.close()
})

test('a later migration keeps the data, and the older release then refuses the file', () => {
  const file = newFile()
  openDatabase(file).exec("INSERT INTO paths (name, simulated) VALUES ('Tory', 0)").close()
  const db = openDatabase(file, [...MIGRATIONS, 'ALTER TABLE paths ADD note TEXT'])
  expect(db.prepare('SELECT name, note FROM paths').all()).toEqual([{ name: 'Tory', note: null }])
  db.close()
  expectRefusedUntouched(file, 'station.database.newer')
})

test('a failed migration is undone whole', () => {
  const file = newFile()
  openDatabase(file).close()
  expect(() => openDatabase(file, [...MIGRATIONS, 'DROP TABLE days', 'NOT SQL'])).toThrow()
  const db = openDatabase(file)
  expect(db.prepare('SELECT * FROM days').all()).toEqual([])
  db.close()
})

test('a text file is refused and left as it is', () => {
  const file = newFile()
  writeFileSync(file, 'time_utc,frequency_mhz\n'.repeat(100))
  expectRefusedUntouched(file, 'station.database.foreign')
})

test("another program's database is refused and left as it is", () => {
  const file = newFile()
  new Sqlite(file).exec('CREATE TABLE recipes (name)').close()
  expectRefusedUntouched(file, 'station.database.foreign')
})

test('a truncated database is called damaged and left as it is', () => {
  const file = newFile()
  openDatabase(file).close()
  writeFileSync(file, readFileSync(file).subarray(0, 5000))
  expectRefusedUntouched(file, 'station.database.damaged')
})

test('a folder is refused', () => {
  expect(() => openDatabase(tempFolder())).toThrow('data.notAFile')
})
