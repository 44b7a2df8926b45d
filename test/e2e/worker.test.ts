import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { launch } from './harness'

const CASE = join(import.meta.dirname, '../fixtures/cases/paper')
const SOUNDING_COUNT = 6
const DAY = { fromUtcMs: Date.UTC(2024, 0, 1), toUtcMs: Date.UTC(2024, 0, 2) }

/** The paper's sounding once a minute. */
function writeSoundings(file: string) {
  const [header, ...rows] = readFileSync(join(CASE, 'trace.csv'), 'utf8').trim().split('\n')
  const atMinute = (minute) =>
    rows.map((row) => row.replace(/^[^,]+/, `2024-01-01T12:0${minute}:00Z`))
  const soundings = Array.from({ length: SOUNDING_COUNT }, (_, minute) => atMinute(minute))
  writeFileSync(file, [header, ...soundings.flat()].join('\n'))
}

/** Runs in main. Kills the utility process that is handed the second inversion, at that moment. */
function killOnSecondInversion({ utilityProcess }) {
  const { fork } = utilityProcess
  let inversions = 0
  utilityProcess.fork = (...args) => {
    const child = fork(...args)
    const post = child.postMessage.bind(child)
    child.postMessage = (job) => {
      if (job.kind === 'invert' && ++inversions === 2) process.kill(child.pid, 'SIGKILL')
      post(job)
    }
    return child
  }
}

test('a killed utility process fails its one sounding, is replaced, and the rest go on', async () => {
  const app = await launch()
  onTestFinished(app.close)
  await app.electron.evaluate(killOnSecondInversion)
  const file = join(app.dataFolder, 'soundings.csv')
  writeSoundings(file)
  const settings = JSON.parse(readFileSync(join(CASE, 'path.json'), 'utf8'))
  const { id: pathId } = await app.call('createPath', { settings })
  const soundingsWith = async (status) =>
    (await app.call('listSoundings', { pathId, ...DAY })).filter((row) => row.status === status)
  const queueEmpties = () => expect.poll(() => app.call('queuedCount')).toBe(0)

  await app.importFiles([file], pathId)
  await queueEmpties()
  expect(await soundingsWith('inverted')).toHaveLength(SOUNDING_COUNT - 1)
  const [failed] = await soundingsWith('failed')
  const { result } = await app.call('getSounding', { soundingId: failed.id })
  expect(result.outcome.reason.key).toBe('station.worker.died')

  // With every worker gone, only new ones can recompute the path.
  const workerIds = () =>
    app.electron.evaluate(({ app }) =>
      app
        .getAppMetrics()
        .filter(({ type, name }) => type === 'Utility' && name === 'Collisonde worker')
        .map(({ pid }) => pid),
    )
  const hour = { pathId, timeUtcMs: failed.timeUtcMs, minutes: 60 }
  await expect
    .poll(() => app.call('getAverage', hour))
    .toMatchObject({ outcome: { ok: true }, provisional: false })
  const before = await workerIds()
  expect(before).not.toEqual([])
  for (const pid of before) process.kill(pid, 'SIGKILL')
  // Work in the background may start a new worker at once.
  const survivors = async () => (await workerIds()).filter((pid) => before.includes(pid))
  await expect.poll(survivors).toEqual([])
  await app.call('updatePath', { pathId, settings: { ...settings, powerW: 500 } })
  await queueEmpties()
  expect(await soundingsWith('inverted')).toHaveLength(SOUNDING_COUNT)
  expect(await workerIds()).not.toEqual([])
})
