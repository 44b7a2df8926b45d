import { z } from 'zod'
import { message, type Message } from '../../../src-shared/model/message'
import {
  experimentSchema,
  type ExperimentInputs,
} from '../../../src-shared/simulation/experiment-inputs'
import { parseNumber } from '../../parts/parse-number'

export type InputName = keyof ExperimentInputs

/** The inputs as they stand in the form: all text, and perhaps not yet valid. */
export type Draft = Record<InputName, string>
export type InputErrors = Partial<Record<InputName, Message>>

const INPUT_NAMES = Object.keys(experimentSchema.shape) as InputName[]

export const draftOf = (inputs: ExperimentInputs): Draft =>
  Object.fromEntries(INPUT_NAMES.map((name) => [name, String(inputs[name] ?? '')])) as Draft

/** Limits come from `experimentSchema` alone. */
export function readInput(name: InputName, text: string): { value: unknown; error?: Message } {
  const schema = experimentSchema.shape[name]
  if (schema instanceof z.ZodEnum) return { value: text }
  const isOptional = schema instanceof z.ZodNullable
  if (text.trim() === '')
    return isOptional ? { value: null } : { value: NaN, error: message('window.field.required') }
  const value = parseNumber(text)
  if (typeof value !== 'number') return { value: NaN, error: value }
  const { minValue, maxValue } = isOptional ? schema.unwrap() : schema
  const [least, most] = [minValue ?? -Infinity, maxValue ?? Infinity]
  // A density or a field of zero is none. A level of zero decibels is a level.
  if (isOptional && value === 0 && least > 0) return { value: null }
  if (value < least || value > most)
    return { value, error: message('model.field.range', { least, most }) }
  return schema.safeParse(value).success
    ? { value }
    : { value, error: message('model.field.whole') }
}

export function readDraft(draft: Draft): { inputs: ExperimentInputs | null; errors: InputErrors } {
  const values: Partial<Record<InputName, unknown>> = {}
  const errors: InputErrors = {}
  for (const name of INPUT_NAMES) {
    const { value, error } = readInput(name, draft[name])
    values[name] = value
    if (error) errors[name] = error
  }
  if (!errors.firstMHz && Number(values.lastMHz) <= Number(values.firstMHz))
    errors.lastMHz ??= message('model.field.sweepOrder')
  return { inputs: experimentSchema.safeParse(values).data ?? null, errors }
}
