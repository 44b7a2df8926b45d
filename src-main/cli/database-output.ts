import { describeContents, type CheckedDatabase } from '../../src-shared/model/data'
import { isoTime } from '../../src-shared/model/time'
import { printJson } from './json-output'
import type { Session } from './session'

/** The JSON has a list like every other command's, which a refusal leaves empty. */
export function printDatabase(
  session: Session,
  json: boolean | undefined,
  database: CheckedDatabase,
  lines: readonly string[],
  moreJson: object = {},
): Promise<void> {
  if (!json) return session.print([...lines, session.say(describeContents(database))])
  const { lastUtcMs, ...rest } = database
  const lastUtc = lastUtcMs === null ? null : isoTime(lastUtcMs)
  return printJson(session, 'databases', [{ ...rest, lastUtc, ...moreJson }])
}
