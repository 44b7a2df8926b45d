// A day from its file to hourly profiles, as whole processes on two cores.
// COLLISONDE_DAY keeps only the days whose name holds it.
import { max, sum } from 'd3-array'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { writeTraceTable } from '../../src-shared/formats/write-trace-table'
import { dayTimesUtcMs, DEMO_SETTINGS, Simulator } from '../../src-shared/simulation/day'
import { START_UTC_MS } from './generated-record'
import { printTable, yardstickMs } from './measure'
import { wholeCommand } from './whole-import'

const CORE_COUNT = 2
const folder = mkdtempSync(join(tmpdir(), 'collisonde-day-'))

const fixture = (name) => () =>
  ['soundings.csv.gz', 'path.json'].map((file) => join('test/fixtures/days', name, file))

const simulated = (intervalMinutes) => () => {
  const simulator = new Simulator(DEMO_SETTINGS)
  const times = dayTimesUtcMs(START_UTC_MS, intervalMinutes)
  const files = ['day.csv', 'path.json'].map((file) => join(folder, file))
  writeFileSync(files[0], writeTraceTable(times.map((time) => simulator.at(time).sounding)))
  writeFileSync(files[1], JSON.stringify(DEMO_SETTINGS))
  return files
}

const DAYS = {
  'equinox, 288': fixture('equinox'),
  'summer, 288': fixture('summer'),
  'simulated, 288': simulated(5),
  'simulated, 1440': simulated(1),
}

const ROUTES = {
  '`invert --average 60`': (input) => [['invert', ...input, '--average', '60']],
  '`import`, `average`': (input, db) => [
    ['import', ...input, ...db],
    ['average', ...db],
  ],
}

function rowsOf([day, filesOf]) {
  const [table, pathFile] = filesOf()
  const db = ['--db', join(folder, `${day}.sqlite`)]
  return Object.entries(ROUTES).map(([route, commandsOf]) => {
    const runs = commandsOf([table, '--path', pathFile], db).map((args) =>
      wholeCommand(args, folder, CORE_COUNT),
    )
    const hours = runs.at(-1).json.averages.filter(({ ok }) => ok).length
    if (hours === 0) throw new Error(`${day} gave no hourly profile`)
    const [wallMs, cpuMs] = ['wallMs', 'cpuMs'].map((name) => sum(runs, (run) => run[name]))
    const unitMs = yardstickMs()
    const yardsticks = [wallMs, cpuMs].map((ms) => Math.round(ms / unitMs))
    const peakMB = max(runs, (run) => run.peakMB)
    return [day, route, hours, (wallMs / 1000).toFixed(1), ...yardsticks, peakMB]
  })
}

try {
  console.log(
    'Targets: 600 yardsticks for 288 soundings, five times theirs for 1440, and 500 MB.\n',
  )
  printTable(
    ['Day', 'Commands', 'Hours', 'Seconds', 'Yardsticks', 'CPU, yardsticks', 'Peak, MB'],
    Object.entries(DAYS)
      .filter(([day]) => day.includes(process.env.COLLISONDE_DAY ?? ''))
      .flatMap(rowsOf),
  )
} finally {
  rmSync(folder, { recursive: true })
}
