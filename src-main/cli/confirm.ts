import { createInterface } from 'node:readline'
import { Refusal, type Message } from '../../src-shared/model/message'
import type { Session } from './session'

const YES = /^(y|yes|д|да)$/i

/** Says what is about to happen, and refuses unless the operator, or `--yes`, agrees. */
export async function confirm(
  session: Session,
  consequences: readonly Message[],
  yes = false,
): Promise<void> {
  if (yes) return
  for (const line of consequences) session.note(session.say(line))
  const { stdin, stderr } = session.environment
  if (!stdin?.isTTY) throw new Refusal('delete.cli.needsYes')
  stderr.write(session.text('delete.cli.ask'))
  const lines = createInterface({ input: stdin })
  const answer = await lines[Symbol.asyncIterator]().next()
  lines.close()
  if (answer.done || !YES.test(answer.value.trim())) throw new Refusal('delete.cli.declined')
}
