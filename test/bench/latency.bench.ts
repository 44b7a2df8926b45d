// From the last byte of a sounding on a loopback socket to its profile drawn in the real window.
import { max, median } from 'd3-array'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { connect } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { readSoundings } from '../../src-shared/formats/read-soundings'
import { encodeTraceLines } from '../../src-shared/formats/stream/encode'
import { launch } from '../e2e/harness'
import { printTable } from './measure'

const RUNS = 20
const WARM_UP_MS = 3000
const INTERVAL_MS = 300_000
const START_UTC_MS = Date.UTC(2024, 0, 1)

/** Resolves with the clock, a frame after the page shows this time with a scaled foF2. */
const drawnAtMs = (page, stamp) =>
  page.evaluate(async (stamp) => {
    const text = (name) => document.querySelector(`[data-test=${name}]`)?.textContent ?? ''
    const frame = () => new Promise(requestAnimationFrame)
    while (!(text('time').startsWith(stamp) && /\d/.test(text('foF2')))) await frame()
    await frame()
    await frame()
    return Date.now()
  }, stamp)

async function latenciesMs(caseName) {
  const caseFile = (name) => readFileSync(`test/fixtures/cases/${caseName}/${name}`)
  const settings = JSON.parse(caseFile('path.json').toString())
  const [example] = (await readSoundings(caseFile('trace.csv'), settings)).soundings
  const app = await launch()
  const { id: pathId } = await app.call('createPath', { settings })
  await app.call('addSource', { pathId, settings: { kind: 'listen', port: 0 } })
  await app.page.click('[data-test=screen-soundings]')
  const port = async () => (await app.call('liveState')).sources[0].status.port
  while (!(await port())) await sleep(10)
  const socket = connect(await port(), '127.0.0.1')
  await once(socket, 'connect')

  const latencies = []
  for (let run = 0; run <= RUNS; run++) {
    const timeUtcMs = START_UTC_MS + run * INTERVAL_MS
    const stamp = new Date(timeUtcMs).toISOString().slice(0, 19).replace('T', ' ')
    const drawn = drawnAtMs(app.page, stamp)
    await sleep(run === 0 ? WARM_UP_MS : 1000)
    socket.write(encodeTraceLines({ ...example, timeUtcMs, simulated: false }))
    const sentAtMs = Date.now()
    latencies.push((await drawn) - sentAtMs)
  }
  socket.destroy()
  await app.close()
  const [first, ...later] = latencies
  return [caseName, example.points.length, first, median(later), max(later)]
}

const rows = [await latenciesMs('paper'), await latenciesMs('day-field')]
printTable(['Case', 'Echoes', 'First, ms', `Median of the next ${RUNS}, ms`, 'Longest, ms'], rows)
