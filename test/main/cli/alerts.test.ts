import { range } from 'd3-array'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { Store } from '../../../src-main/store/store'
import { writeTraceTable } from '../../../src-shared/formats/write-trace-table'
import { flatTrace } from '../../shared/flares'
import { MINUTE, tempFolder } from '../store/samples'
import { collisonde, start } from './run'

function database() {
  const file = join(tempFolder(), 'test.sqlite')
  const store = new Store(file)
  store.paths.create({ name: 'Tory', distanceKm: 100 })
  store.close()
  return ['--db', file]
}

test('thresholds are kept, and a bad one is refused with its range', async () => {
  const db = database()
  await collisonde('alerts', ...db, '--silence', 'off', '--absorption', '6.5')
  const refused = await collisonde('alerts', ...db, '--blackout', '3', '--in-a-row', '1.5')
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining('from 1 to 20') })
  expect((await collisonde('alerts', ...db, '--json')).json().alerts).toEqual([
    {
      path: 'Tory',
      simulated: false,
      silence_minutes: null,
      absorption_db: 6.5,
      blackout_mhz: 1.5,
      in_a_row: 2,
    },
  ])
})

test('record tells of absorption by the stored threshold', async () => {
  const [db, folder] = [database(), tempFolder()]
  await collisonde('alerts', ...db, '--absorption', '4')
  const firstUtcMs = (Math.floor(Date.now() / MINUTE) - 6) * MINUTE
  const soundings = range(6).map((i) =>
    flatTrace(firstUtcMs + i * MINUTE, { lossDb: i < 4 ? 0 : 6 }),
  )
  writeFileSync(join(folder, 'now.csv'), writeTraceTable(soundings))
  const { child, ended } = start(['record', ...db, '--path-name', 'Tory', '--watch', folder])
  onTestFinished(() => void child.kill())
  const store = new Store(db[1])
  onTestFinished(() => store.close())
  await expect.poll(() => store.log.list({ minLevel: 'alarm' })).toHaveLength(1)
  child.kill()
  expect((await ended).stderr).toMatch(/Tory: Sudden absorption since .* 6 dB weaker/)
})
