import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { writeTraceTable } from '../../../src-shared/formats/write-trace-table'
import { DEMO_SETTINGS, Simulator } from '../../../src-shared/simulation/day'
import { MIDNIGHT, MINUTE, tempFolder } from '../store/samples'
import { caseFile, collisonde } from './run'

const simulator = new Simulator(DEMO_SETTINGS, { calm: true })

/** A folder with the demo's path, in which `table` writes soundings of the given hours. */
function station() {
  const folder = tempFolder()
  const path = ['--path', join(folder, 'path.json')]
  writeFileSync(path[1], JSON.stringify(DEMO_SETTINGS))
  function table(hours: number[], lateMs = 0) {
    const file = join(folder, `${hours.join('-')}.csv`)
    const soundings = hours.map((hour) => simulator.at(MIDNIGHT + hour * 60 * MINUTE).sounding)
    const late = soundings.map(({ points, ...sounding }) => ({
      ...sounding,
      points: points.map((point) => ({ ...point, delayMs: point.delayMs + lateMs })),
    }))
    writeFileSync(file, writeTraceTable(late))
    return file
  }
  const db = ['--db', join(folder, 'db.sqlite')]
  const json = async (...args) => (await collisonde(...args, ...db, '--json')).json()
  return { folder, path, db, table, json }
}

test('days imported out of order give the numbers of invert, the carried response included', async () => {
  const { folder, path, db, table, json } = station()
  const [first, second] = [table([8, 12, 12.5, 23]), table([25, 34, 36])]
  for (const file of [second, first]) await json('import', file, ...path)
  const direct = async (...files) =>
    (await collisonde('invert', ...files, ...path, '--average', '60', '--json')).json()
  const { averages, days } = await direct(first, second)
  const uncalibrated = (entries) => entries.map((entry) => ({ ...entry, calibration: null }))
  const stored = await json('average')
  expect([stored.averages, stored.days]).toEqual([averages, days].map(uncalibrated))
  expect(averages.map(({ soundingCount }) => soundingCount)).toEqual([1, 2, 1, 1, 1, 1])
  expect(days).toMatchObject([
    { date: '2024-07-28', soundingCount: 4, checks: [] },
    { date: '2024-07-29', soundingCount: 3, checks: [] },
  ])

  // The same members, without the first day's daylight to learn from.
  const alone = (await direct(table([23]), second)).days[1].response.sigmaDb
  const total = (values) => values.reduce((sum, value) => sum + value) / values.length
  expect(total(days[1].response.sigmaDb)).toBeLessThan(total(alone))

  const out = join(folder, 'report.json')
  await json('report', '--from', '2024-07-28', '--to', '2024-07-29', '--out', out)
  expect(JSON.parse(readFileSync(out, 'utf8'))).toMatchObject({ averages, days })
  const { stdout } = await collisonde('average', ...db)
  expect(stdout).toMatch(/Theory, 1\/s +State/)
  expect(stdout).toMatch(/The solution for 2024-07-29\. Soundings used: 3\.[^]*Response, dB/)
})

test('a late clock fails a check, and accepting its estimate cures it', async () => {
  const { path, db, table, json } = station()
  await json('import', table([0, 1, 2], 0.3), ...path)
  const inconsistent = async () => (await json('list')).soundings.map((one) => one.inconsistent)
  expect(await inconsistent()).toEqual([true, true, true])
  const [result] = (await json('results')).soundings
  expect(result.checks).toContainEqual({ code: 'clock-offset', text: expect.any(String) })
  expect(new Set(result.collisions.map(({ state }) => state))).toEqual(new Set(['inconsistent']))
  expect((await collisonde('results', ...db)).stdout).toContain('Failed check (clock-offset): ')

  const offsetMs = expect.closeTo(0.3, 2)
  const estimates = [{ date: '2024-07-28', offsetMs }]
  expect(await json('calibrate', 'clock')).toMatchObject({ estimates, delayOffsetMs: 0 })
  expect(await json('calibrate', 'clock', '--accept')).toMatchObject({ delayOffsetMs: offsetMs })
  expect(await inconsistent()).toEqual([false, false, false])
  expect(await json('calibrate', 'clock')).toMatchObject({ estimates, delayOffsetMs: offsetMs })
})

test('without a second hop there is no estimate to accept', async () => {
  const { db, json } = station()
  await json('import', caseFile('paper', 'trace.csv'), '--path', caseFile('paper', 'path.json'))
  const refused = await collisonde('calibrate', 'clock', '--accept', ...db)
  expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining('second hop') })
})
