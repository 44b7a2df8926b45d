import type { Command } from 'commander'
import { distanceKmOf } from '../../station/distance'
import { readInPool } from '../../workers/pool-jobs'
import { jsonOption, loadPath, pathOption, reportReading } from '../inputs'
import { printJson } from '../json-output'
import type { Session } from '../session'
import { fixed, isoTime, table } from '../table'
import { withPool } from '../with-pool'

interface Options {
  readonly path?: string
  readonly json?: boolean
}

export function addInspect(program: Command, session: Session): void {
  program
    .command('inspect')
    .description(session.text('cli.inspect.help'))
    .argument('<file>')
    .addOption(pathOption(session))
    .addOption(jsonOption(session))
    .action((file: string, options: Options) => run(session, file, options))
}

async function run(session: Session, file: string, options: Options): Promise<void> {
  const distanceKm = distanceKmOf(options.path === undefined ? {} : await loadPath(options.path))
  const reading = await withPool(session, (pool) => readInPool(pool, file, distanceKm))
  reportReading(session, reading)
  const { format } = reading
  const soundings = reading.soundings.map(({ timeUtcMs, kind, minMHz, maxMHz, site }) => ({
    timeUtc: isoTime(timeUtcMs),
    kind,
    minMHz,
    maxMHz,
    site: site?.name ?? null,
  }))
  if (options.json) return printJson(session, 'soundings', soundings, { format })
  if (format === null) return

  const columns = ['time', 'kind', 'from', 'to', 'site'] as const
  const rows = soundings.map((sounding) => [
    sounding.timeUtc,
    session.text(`cli.kind.${sounding.kind}`),
    fixed(sounding.minMHz, 3),
    fixed(sounding.maxMHz, 3),
    sounding.site ?? '–',
  ])
  await session.print([
    session.text('cli.inspect.summary', { file, format, count: soundings.length }),
    ...table(
      columns.map((column) => session.text(`cli.column.${column}`)),
      rows,
    ),
  ])
}
