import { join } from 'node:path'
import { expect, test } from 'vitest'
import { collisonde } from '../main/cli/run'
import { tempFolder } from '../main/store/samples'
import { EXPECTED, realPath } from './data'

const JICAMARCA = 'sao/JI91J_20240511(132).SAO'
const TROMSO = 'sao/tromso'
const DAMAGED = 'sao/ar5outsao.sao'

const expectedTimes = (prefix: string) =>
  Object.keys(EXPECTED)
    .filter((name) => name.startsWith(prefix))
    .flatMap((name) => EXPECTED[name].expected.records.map((record) => record.time))

test('two real days go in once, each on its own path, past a damaged file', async () => {
  const db = ['--db', join(tempFolder(), 'real.sqlite'), '--json']
  const first = await collisonde('import', ...[JICAMARCA, DAMAGED, TROMSO].map(realPath), ...db)
  expect(first.status).toBe(1)
  expect(first.json()).toMatchObject({
    files: 98,
    stored: 326,
    duplicates: 0,
    refusals: [{ file: realPath(DAMAGED) }],
  })
  expect(first.stderr).toContain('ar5outsao.sao')

  const second = await collisonde('import', ...[TROMSO, JICAMARCA].map(realPath), ...db)
  expect(second.status).toBe(0)
  expect(second.json()).toMatchObject({ stored: 0, duplicates: 326 })

  const { soundings } = (await collisonde('list', ...db)).json()
  const days = Object.values(Object.groupBy(soundings, (sounding) => sounding.path))
  expect(days.map((day) => day.length)).toEqual([230, 96])
  expect(days.map((day) => day.map((sounding) => sounding.timeUtc))).toEqual(
    [JICAMARCA, TROMSO].map(expectedTimes),
  )
  for (const day of days) {
    const statuses = new Set(day.map((sounding) => sounding.status))
    expect(statuses).toContain('inverted')
    expect(statuses).not.toContain('queued')
  }
})
