import { Refusal } from '../../src-shared/model/message'
import type { Session } from './session'

const CHUNK_CHARACTERS = 65_536

/**
 * Prints `{ [key]: items, ...rest, refusals }` while the items are still being made. The document
 * is closed even if making them fails.
 */
export async function printJson(
  session: Session,
  key: string,
  items: Iterable<unknown> | AsyncIterable<unknown>,
  rest: object = {},
): Promise<void> {
  session.jsonBegun = true
  let chunk = `{${JSON.stringify(key)}:[`
  let separator = '\n'
  try {
    for await (const item of items) {
      chunk += separator + JSON.stringify(item)
      separator = ',\n'
      if (chunk.length < CHUNK_CHARACTERS) continue
      await session.write(chunk)
      chunk = ''
    }
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    session.refuse(null, error.reason)
  } finally {
    const fields = JSON.stringify({ ...rest, refusals: session.refusals }).slice(1)
    await session.write(`${chunk}\n],${fields}\n`)
  }
}
