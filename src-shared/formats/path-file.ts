import type { z } from 'zod'
import { Refusal } from '../model/message'
import { pathSchema, type PathSettings } from '../model/path'
import { decodeText, needsCodePage } from './decode'
import { excerpt } from './format'
import { checkSize, MAX_PATH_FILE_BYTES } from './limits'

/** Reads a path file, or throws a Refusal that names the line or the field at fault. */
export function readPathFile(bytes: Uint8Array): PathSettings {
  checkSize(bytes, MAX_PATH_FILE_BYTES)
  const result = pathSchema.safeParse(parseJson(decodeText(bytes) ?? ''), { reportInput: true })
  if (result.success) return withNameChecked(result.data, bytes)
  // A misspelt key also shows as a missing one, and the misspelling is the cause.
  const { issues } = result.error
  throw refusalOf(issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0])
}

/** A name is stored and shown for years, so a garbled one is worth a refusal. */
function withNameChecked(path: PathSettings, bytes: Uint8Array): PathSettings {
  const name = path.name ?? ''
  if (/\p{Cc}/u.test(name)) {
    throw new Refusal('formats.pathNeedsText', { field: 'name', value: describe(name) })
  }
  const unlikeRussian = /[^ -~А-яЁё–—«»№°]|[a-z][А-я]|[А-я][a-z]/i.test(name)
  if (unlikeRussian && needsCodePage(bytes)) throw new Refusal('formats.pathEncoding')
  return path
}

function parseJson(text: string): unknown {
  if (!text.trimStart().startsWith('{')) throw new Refusal('formats.pathNotObject')
  let value: unknown
  try {
    value = JSON.parse(text)
  } catch (error) {
    const position = /position (\d+)/.exec(String(error))?.[1]
    if (position === undefined) throw new Refusal('formats.pathSyntax')
    throw new Refusal('formats.pathSyntaxAt', { line: lineAt(text, Number(position)) })
  }
  checkRepeatedKeys(text)
  return value
}

const lineAt = (text: string, position: number): number =>
  text.slice(0, position).split(/\r?\n|\r/).length

/** JSON.parse keeps the last of two equal keys and says nothing. */
function checkRepeatedKeys(json: string): void {
  const objects: Set<string>[] = []
  for (const match of json.matchAll(/"((?:[^"\\]|\\.)*)"(\s*:)?|[{}]/g)) {
    const [token, key, colon] = match
    if (token === '{') objects.push(new Set())
    else if (token === '}') objects.pop()
    else if (colon) {
      const keys = objects[objects.length - 1]
      if (keys.has(key)) {
        throw new Refusal('formats.pathRepeatedField', {
          line: lineAt(json, match.index),
          field: excerpt(key),
        })
      }
      keys.add(key)
    }
  }
}

function refusalOf(issue: z.core.$ZodIssue): Refusal {
  const field = issue.path.join('.')
  const value = describe(issue.input)
  switch (issue.code) {
    case 'unrecognized_keys':
      return new Refusal('formats.pathUnknownField', {
        field: excerpt([...issue.path, issue.keys[0]].join('.')),
        choices: fieldsWithin(field).join(', '),
      })
    case 'too_small':
    case 'too_big': {
      if (issue.origin === 'string') return new Refusal('formats.pathNeedsText', { field, value })
      const equal = issue.inclusive ? '=' : ''
      const bound =
        issue.code === 'too_big' ? `<${equal} ${issue.maximum}` : `>${equal} ${issue.minimum}`
      return new Refusal('formats.pathOutOfRange', { field, value, bound })
    }
    case 'invalid_value':
      return new Refusal('formats.pathNeedsChoice', {
        field,
        value,
        choices: issue.values.map(describe).join(', '),
      })
    case 'invalid_type':
      if (issue.input === undefined) return new Refusal('formats.pathMissingField', { field })
      if (issue.expected === 'number')
        return new Refusal('formats.pathNeedsNumber', { field, value })
      if (issue.expected === 'string') return new Refusal('formats.pathNeedsText', { field, value })
      if (issue.expected === 'boolean') {
        return new Refusal('formats.pathNeedsChoice', { field, value, choices: 'true, false' })
      }
      return new Refusal('formats.pathNeedsObject', {
        field,
        value,
        choices: fieldsWithin(field).join(', '),
      })
    default:
      return new Refusal('formats.pathBadField', { field, value })
  }
}

function describe(value: unknown): string {
  if (typeof value === 'string') return `"${excerpt(value)}"`
  if (typeof value !== 'object' || value === null) return String(value)
  return Array.isArray(value) ? '[…]' : '{…}'
}

function fieldsWithin(parent: string): string[] {
  const { field, receiver } = pathSchema.shape
  if (parent === '') return Object.keys(pathSchema.shape)
  return Object.keys(parent === 'field' ? field.unwrap().unwrap().shape : receiver.unwrap().shape)
}
