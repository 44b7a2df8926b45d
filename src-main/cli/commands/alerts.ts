import { InvalidArgumentError, type Command } from 'commander'
import {
  isValidThreshold,
  THRESHOLD_LIMITS,
  THRESHOLD_NAMES,
  type AlertThresholds,
  type ThresholdName,
} from '../../../src-shared/alerts/thresholds'
import { printJson } from '../json-output'
import type { Session } from '../session'
import {
  addStoredPathOptions,
  pathJson,
  pathTitle,
  withStoredPath,
  type StoredPath,
  type StoredPathOptions,
} from '../stored-path'

const OFF = 'off'

/** Not `--no-data`, which would read as the negation of a flag. */
const FLAGS: Readonly<Record<ThresholdName, { flag: string; field: string }>> = {
  noDataMinutes: { flag: '--silence <minutes>', field: 'silence_minutes' },
  absorptionDb: { flag: '--absorption <dB>', field: 'absorption_db' },
  blackoutMHz: { flag: '--blackout <MHz>', field: 'blackout_mhz' },
  soundingsInRow: { flag: '--in-a-row <count>', field: 'in_a_row' },
}

export function addAlerts(program: Command, session: Session): void {
  const command = program.command('alerts').description(session.text('alert.cli.help'))
  const changes: Partial<Record<ThresholdName, number | null>> = {}
  for (const name of THRESHOLD_NAMES) {
    command.option(FLAGS[name].flag, session.text(`alert.cli.${name}`), (typed) => {
      const value = typed.trim().toLowerCase() === OFF ? null : Number(typed)
      if (isValidThreshold(name, value)) return (changes[name] = value)
      const key = name === 'soundingsInRow' ? 'alert.wholeRange' : 'alert.cli.range'
      throw new InvalidArgumentError(session.text(key, THRESHOLD_LIMITS[name]))
    })
  }
  addStoredPathOptions(command, session).action((options: StoredPathOptions) =>
    withStoredPath(session, options, (stored) =>
      run(stored, changes as Partial<AlertThresholds>, options),
    ),
  )
}

async function run(
  stored: StoredPath,
  changes: Partial<AlertThresholds>,
  { json }: StoredPathOptions,
): Promise<void> {
  const { session, station, path } = stored
  const thresholds = { ...station.alerts.thresholds(path.id), ...changes }
  if (Object.keys(changes).length > 0) station.alerts.setThresholds(path.id, thresholds)
  if (json) {
    const fields = THRESHOLD_NAMES.map((name) => [FLAGS[name].field, thresholds[name]])
    return printJson(session, 'alerts', [{ ...pathJson(path), ...Object.fromEntries(fields) }])
  }
  await session.print([
    pathTitle(stored),
    ...THRESHOLD_NAMES.map(
      (name) => `${session.text(`alert.field.${name}`)}: ${thresholds[name] ?? OFF}`,
    ),
  ])
}
