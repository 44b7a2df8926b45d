import { InvalidArgumentError, Option, type Command } from 'commander'
import {
  BAD_KEEP_DAYS,
  describeRetention,
  describeSelection,
  parseKeepDays,
} from '../../../src-shared/model/housekeeping'
import { message } from '../../../src-shared/model/message'
import { confirm } from '../confirm'
import { printJson } from '../json-output'
import type { Session } from '../session'
import {
  addStoredPathOptions,
  pathJson,
  withStoredPath,
  type StoredPath,
  type StoredPathOptions,
} from '../stored-path'
import { watchedWork } from '../watched-work'

interface Options extends StoredPathOptions {
  readonly days?: number
  readonly off?: boolean
  readonly yes?: boolean
}

export function addRetention(program: Command, session: Session): void {
  const command = program.command('retention').description(session.text('retention.cli.help'))
  addStoredPathOptions(command, session)
    .option('--days <days>', session.text('retention.cli.days'), (text): number => {
      const days = parseKeepDays(text)
      if (days === null) throw new InvalidArgumentError(session.say(BAD_KEEP_DAYS))
      return days
    })
    .addOption(new Option('--off', session.text('retention.cli.off')).conflicts('days'))
    .option('--yes', session.text('delete.cli.yes'))
    .action((options: Options) =>
      withStoredPath(session, options, (stored) => run(stored, options)),
    )
}

/** Gives how many soundings were old enough to be deleted at once. */
async function turnOn(
  { session, station: { retention }, path: { id, name } }: StoredPath,
  days: number,
  yes?: boolean,
): Promise<number> {
  const expired = describeSelection(name, retention.selectExpired(id, days))
  const consequences = [message('retention.what', { name, days }), ...expired]
  await confirm(session, [...consequences, message('delete.final')], yes)
  retention.set(id, days)
  return watchedWork(session, (watch) => retention.sweep(id, watch))
}

async function run(stored: StoredPath, { days, off, yes, json }: Options): Promise<void> {
  const { session, station, path } = stored
  if (off) station.retention.set(path.id, null)
  const deletedCount = days === undefined ? 0 : await turnOn(stored, days, yes)
  const keepDays = station.retention.keepDays(path.id)
  if (json) return printJson(session, 'paths', [{ ...pathJson(path), keepDays, deletedCount }])
  await session.print([
    `${path.name}: ${session.say(describeRetention(keepDays))}`,
    ...(days === undefined ? [] : [session.text('delete.done', { count: deletedCount })]),
  ])
}
