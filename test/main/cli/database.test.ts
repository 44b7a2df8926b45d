import Sqlite from 'better-sqlite3'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { tempFolder } from '../store/samples'
import { caseFile, collisonde, start } from './run'

const TRACE = caseFile('paper', 'trace.csv')
const PATH = ['--path', caseFile('paper', 'path.json')]

function repeatedTrace(count: number) {
  const [header, ...rows] = readFileSync(TRACE, 'utf8').trim().split('\n')
  const copies = Array.from({ length: count }, (_, index) =>
    rows.map((row) => row.replace('12:00', `12:${String(index).padStart(2, '0')}`)),
  )
  const file = join(tempFolder(), 'hour.csv')
  writeFileSync(file, [header, ...copies.flat(), ''].join('\n'))
  return file
}

async function statuses(db: string) {
  const { soundings } = (await collisonde('list', '--db', db, '--json')).json()
  return soundings.map((sounding) => sounding.status)
}

test('import and list share the default database, and a repeat stores nothing', async () => {
  const env = { COLLISONDE_DATA_DIR: tempFolder() }
  const first = await start(['import', TRACE, 'LICENSE', ...PATH], env).ended
  expect(first.status).toBe(1)
  expect(first.stdout).toContain('Soundings stored: 1. Already stored: 0. Refusals: 1.')
  const second = await start(['import', TRACE, ...PATH, '--json'], env).ended
  expect(second.status).toBe(0)
  expect(second.json()).toMatchObject({ stored: 0, duplicates: 1, paths: [{ inverted: 1 }] })
  expect((await start(['list', '--json'], env).ended).json().soundings).toMatchObject([
    { timeUtc: '2024-07-28T12:00:00Z', path: 'paper', status: 'inverted' },
  ])
})

test('processes that create one database at once store each sounding once', async () => {
  const db = join(tempFolder(), 'test.sqlite')
  const args = ['import', repeatedTrace(8), ...PATH, '--db', db, '--json']
  const runs = await Promise.all([1, 2, 3].map(() => collisonde(...args)))
  expect(runs.map((run) => run.status)).toEqual([0, 0, 0])
  expect(runs.reduce((sum, run) => sum + run.json().stored, 0)).toBe(8)
  expect(await statuses(db)).toEqual(Array(8).fill('inverted'))
})

test('the work of a killed import is finished by the next', async () => {
  const db = join(tempFolder(), 'test.sqlite')
  const args = ['import', repeatedTrace(30), ...PATH, '--db', db]
  const { child, ended } = start(args)
  const expectClaim = () => {
    const reader = new Sqlite(db, { readonly: true })
    try {
      expect(reader.prepare('SELECT 1 FROM jobs WHERE claim_token NOTNULL').get()).toBeDefined()
    } finally {
      reader.close()
    }
  }
  await vi.waitFor(expectClaim, { timeout: 60_000, interval: 10 })
  child.kill('SIGKILL')
  await ended
  expect(await statuses(db)).toContain('queued')
  expect((await collisonde(...args)).status).toBe(0)
  expect(await statuses(db)).toEqual(Array(30).fill('inverted'))
})
