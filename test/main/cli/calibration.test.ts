import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { tempFolder } from '../store/samples'
import { caseFile, collisonde } from './run'

const PATH = ['--path', caseFile('paper', 'path.json')]

/** The paper's sounding at 10:00 and 10:05, and a flat response of 6 dB. */
function inputs() {
  const folder = tempFolder()
  const [trace, table, db] = ['day.csv', 'survey.csv', 'db.sqlite'].map((name) =>
    join(folder, name),
  )
  const [header, ...rows] = readFileSync(caseFile('paper', 'trace.csv'), 'utf8').trim().split('\n')
  const at = (clock) => rows.map((row) => row.replace(/^[^,]*/, `2024-07-28T${clock}:00Z`))
  writeFileSync(trace, [header, ...at('10:00'), ...at('10:05')].join('\n'))
  writeFileSync(table, 'frequency_mhz,response_db\n0.5,6\n10,6\n')
  return { trace, table, db: ['--db', db] }
}

test('a stored calibration gives what invert gives, until it is removed', async () => {
  const { trace, table, db } = inputs()
  const json = async (...args) => (await collisonde(...args, ...db, '--json')).json()
  const absorptionDb = async () =>
    (await json('absorption')).soundings[0].absorption[5].absorptionDb
  await json('import', trace, ...PATH)
  const beforeDb = await absorptionDb()

  const added = await json('calibrate', 'table', table, '--valid-to', '2024-07-28')
  expect(added.calibrations).toMatchObject([
    {
      id: 1,
      source: 'survey.csv',
      validToUtc: '2024-07-29T00:00:00Z',
      curves: [{ responseDb: [6, 6] }],
    },
  ])
  expect(await absorptionDb()).toBeCloseTo(beforeDb + 6, 1)

  const options = ['--calibration', table, '--average', '30', '--json']
  const direct = (await collisonde('invert', trace, trace, ...PATH, ...options)).json()
  const { soundings } = await json('results', '--day', '2024-07-28')
  expect(soundings[1]).toMatchObject({
    ...direct.soundings[1],
    file: 'day.csv',
    calibration: { id: 1 },
  })
  expect(direct.averages).toMatchObject([
    { fromUtc: '2024-07-28T10:00:00Z', ok: true, soundingCount: 2 },
  ])
  expect((await json('average', '--minutes', '30')).averages).toMatchObject(direct.averages)

  await json('calibrate', 'remove', '1', '--no-wait')
  const csv = (await collisonde('absorption', ...db)).stdout.split('\n')
  expect(csv[0]).toBe('time_utc,frequency_mhz,mode,absorption_db,simulated')
  expect(Number(csv[6].split(',')[3])).toBe(beforeDb)

  expect(await json('calibrate', 'table', trace)).toMatchObject({
    calibrations: [],
    refusals: [{ file: trace }],
  })
  expect((await json('calibrate', 'nights')).refusals).toHaveLength(1)
  expect((await json('calibrate', 'list')).calibrations).toEqual([])
}, 120_000)

test.each([
  ['--minutes', '1'],
  ['--day', '2024-02-30'],
  ['--from', '01/02/2024'],
])('average %s %s is wrong usage', async (...args) => {
  expect(await collisonde('average', ...args)).toMatchObject({ status: 2, stdout: '' })
})
