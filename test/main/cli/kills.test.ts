import Sqlite from 'better-sqlite3'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { connect } from 'node:net'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, onTestFinished, test } from 'vitest'
import { readSoundings } from '../../../src-shared/formats/read-soundings'
import { encodeTraceLines } from '../../../src-shared/formats/stream/encode'
import { seededRandom } from '../../../src-shared/numerics/random'
import { MIDNIGHT, MINUTE, tempFolder } from '../store/samples'
import { BIN, caseFile } from './run'

const trace = readFileSync(caseFile('paper', 'trace.csv'))
const [example] = (await readSoundings(trace, { distanceKm: 100 })).soundings
const points = example.points.filter((_, index) => index % 6 === 0)
const timeOf = (minute) => MIDNIGHT + minute * MINUTE
const bytesOf = (minute) => encodeTraceLines({ ...example, points, timeUtcMs: timeOf(minute) })
const eventually = (read) => expect.poll(read, { timeout: 100_000 })

function query(file, sql) {
  const db = new Sqlite(file)
  try {
    return db.prepare(sql).pluck().all()
  } finally {
    db.close()
  }
}

async function record(file) {
  const args = ['record', '--db', file, '--path', caseFile('paper', 'path.json'), '--listen', '0']
  const child = spawn(process.execPath, [BIN, ...args])
  onTestFinished(() => void child.kill('SIGKILL'))
  const closed = once(child, 'close')
  const said = { stdout: '', stderr: '' }
  for (const name in said) child[name].on('data', (chunk) => (said[name] += chunk))
  await eventually(() => said.stderr).toMatch(/127\.0\.0\.1:[1-9]/)
  const port = Number(/127\.0\.0\.1:([1-9]\d*)/.exec(said.stderr)[1])
  return {
    socket: connect(port, '127.0.0.1').on('error', () => {}),
    kill: () => (child.kill('SIGKILL'), closed),
    reported: () =>
      [...said.stdout.matchAll(/^(\S+)\tstored\t/gm)].map(([, time]) => Date.parse(time)),
  }
}

test('50 kills lose nothing that was reported, and what was queued is inverted afterwards', async () => {
  const file = join(tempFolder(), 'kills.sqlite')
  const random = seededRandom(5)
  const reported = []
  let minute = 0
  let killsWithQueue = 0
  for (let kill = 0; kill < 50; kill++) {
    const recorder = await record(file)
    const sender = setInterval(() => recorder.socket.write(bytesOf(minute++)), 20)
    await sleep(random.uniform(0, 600))
    await recorder.kill()
    clearInterval(sender)
    reported.push(...recorder.reported())
    // Some come again, as from a sender that cannot know what got through.
    minute = Math.max(0, minute - 2)

    expect(query(file, 'PRAGMA integrity_check')).toEqual(['ok'])
    const times = query(
      file,
      'SELECT time_utc_ms FROM soundings JOIN measurements ON id = sounding_id',
    )
    const stored = new Set(times)
    expect(stored.size).toBe(times.length)
    expect(reported.filter((time) => !stored.has(time))).toEqual([])
    if (query(file, 'SELECT 1 FROM jobs').length > 0) killsWithQueue++
  }
  expect(reported.length).toBeGreaterThan(50)
  expect(new Set(reported).size).toBe(reported.length)
  expect(killsWithQueue).toBeGreaterThan(0)

  const last = await record(file)
  const notInverted =
    'SELECT id FROM soundings LEFT JOIN results ON id = sounding_id WHERE ok IS NOT 1'
  await eventually(() => query(file, notInverted)).toEqual([])
  await last.kill()
}, 600_000)

test('two processes on one database share the work, and invert nothing twice', async () => {
  const file = join(tempFolder(), 'shared.sqlite')
  const recorders = [await record(file), await record(file)]
  // Every inversion begins with a claim.
  new Sqlite(file)
    .exec(
      `CREATE TABLE claims (id, pid);
       CREATE TRIGGER note_claim AFTER UPDATE OF claim_token ON jobs WHEN new.claim_token IS NOT NULL
       BEGIN INSERT INTO claims VALUES (new.sounding_id, new.claim_pid); END`,
    )
    .close()
  for (let minute = 0; minute < 100; minute++) {
    for (const { socket } of recorders) socket.write(bytesOf(minute))
  }
  await eventually(() => query(file, 'SELECT count(*) FROM results')).toEqual([100])
  const reported = () => recorders.flatMap((recorder) => recorder.reported())
  await eventually(reported).toHaveLength(100)
  await Promise.all(recorders.map(({ kill }) => kill()))
  expect(query(file, 'SELECT count(*) FROM claims GROUP BY id')).toEqual(Array(100).fill(1))
  expect(query(file, 'SELECT DISTINCT pid FROM claims')).toHaveLength(2)
  expect(reported()).toHaveLength(100)
})
