import type { Command } from 'commander'
import type { InversionOutcome } from '../../../src-shared/model/result'
import { isoTime } from '../../../src-shared/model/time'
import { outcomeJson } from '../../json/outcomes'
import { unpackOutcome } from '../../store/packing'
import type { WorkerPool } from '../../workers/pool'
import { invertInPool, mapInOrder } from '../../workers/pool-jobs'
import { jsonOption } from '../inputs'
import { printJson } from '../json-output'
import { outcomeLines, overviewLines } from '../outcome-text'
import type { Session } from '../session'
import { withPool } from '../with-pool'

interface Inverted {
  readonly timeUtcMs: number
  readonly outcome: InversionOutcome
}

const MAX_OVERVIEW_ROWS = 24

export function addDemo(program: Command, session: Session): void {
  program
    .command('demo')
    .description(session.text('cli.demo.help'))
    .addOption(jsonOption(session))
    .action((options: { json?: boolean }) => run(session, options.json ?? false))
}

async function run(session: Session, json: boolean): Promise<void> {
  const day = await withPool(session, (pool) => invertDay(session, pool))
  if (json) {
    const entries = day.map((one) => outcomeJson(one.timeUtcMs, one.outcome, session.language))
    return printJson(session, 'soundings', entries, { simulated: true })
  }
  const stride = Math.ceil(day.length / MAX_OVERVIEW_ROWS)
  const shown = day.filter((_, index) => index % stride === 0)
  const middle = day[Math.floor(day.length / 2)]
  const title = session.text('cli.demo.example', { time: isoTime(middle.timeUtcMs) })
  const inverted = day.filter(({ outcome }) => outcome.ok).length
  await session.print([
    session.text('cli.demo.simulated'),
    '',
    ...outcomeLines(session, title, middle.outcome),
    session.text('cli.demo.overview', { shown: shown.length, count: day.length }),
    ...overviewLines(session, shown),
    '',
    session.text('cli.tally', { inverted, failed: day.length - inverted }),
    session.text('cli.demo.simulated'),
  ])
}

async function invertDay(session: Session, pool: WorkerPool): Promise<Inverted[]> {
  session.progress(session.text('cli.progress.simulating'))
  const { settings, soundings } = await pool.run({ kind: 'simulate' })
  const results = mapInOrder(pool, soundings, async ({ timeUtcMs, data }) => ({
    timeUtcMs,
    outcome: unpackOutcome((await invertInPool(pool, data, settings)).data),
  }))
  const day: Inverted[] = []
  for await (const result of results) {
    day.push(result)
    session.progress(session.text('cli.progress.queued', { count: soundings.length - day.length }))
  }
  return day
}
