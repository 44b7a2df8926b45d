import type { Command } from 'commander'
import type { AverageRecord } from '../../../src-shared/model/records'
import { calibrationSummaryJson } from '../../json/calibrations'
import { averageJson, type AveragedWindow } from '../../json/outcomes'
import { windowAt } from '../../station/windows'
import { averageLines } from '../average-output'
import { printJson } from '../json-output'
import type { Session } from '../session'
import {
  addStoredPathOptions,
  invertedDays,
  pathJson,
  pathTitle,
  withStoredPath,
  type StoredPath,
  type StoredPathOptions,
} from '../stored-path'
import { addSpanOptions, minutesOption, spanOf, type SpanOptions } from '../time-options'

interface Options extends StoredPathOptions, SpanOptions {
  readonly minutes: number
}

type StoredAverage = AveragedWindow & Pick<AverageRecord, 'calibration'>

export function addAverage(program: Command, session: Session): void {
  const command = program
    .command('average')
    .description(session.text('cli.average.help'))
    .addOption(minutesOption(session, '--minutes', 'cli.average.minutes').default(60))
  addStoredPathOptions(addSpanOptions(command, session), session).action((options: Options) =>
    withStoredPath(session, options, (stored) => run(stored, options)),
  )
}

async function run(stored: StoredPath, options: Options): Promise<void> {
  const { session, path } = stored
  const averages = averagesOf(stored, options)
  if (options.json) return printJson(session, 'averages', asJson(session, averages), pathJson(path))
  await session.print([pathTitle(stored)])
  for await (const average of averages) await session.print(averageLines(session, average))
}

async function* averagesOf(stored: StoredPath, options: Options): AsyncGenerator<StoredAverage> {
  const { station, path } = stored
  for await (const day of invertedDays(stored, spanOf(options))) {
    for await (let record of station.averages.over(day, options.minutes)) {
      // The window may reach beyond the range, or another process may just have added to it.
      while (!record.outcome) {
        await station.whenInverted({
          pathId: path.id,
          ...windowAt(record.fromUtcMs, options.minutes),
        })
        record = await station.averages.at(path.id, record.fromUtcMs, options.minutes)
      }
      yield { ...record, outcome: record.outcome }
    }
  }
}

async function* asJson(
  session: Session,
  averages: AsyncIterable<StoredAverage>,
): AsyncGenerator<object> {
  for await (const average of averages) {
    yield {
      ...averageJson(average, session.language),
      calibration: calibrationSummaryJson(average.calibration),
    }
  }
}
