import { z } from 'zod'

export interface Call<Schema extends z.ZodType, Result> {
  readonly schema: Schema
  /** Never set: it carries the type. */
  readonly result?: Result
}

/** Declares a call from the window: `takes(schema).gives<Result>()`. */
export const takes = <Schema extends z.ZodType>(
  schema: Schema,
): { gives<Result>(): Call<Schema, Result> } => ({ gives: () => ({ schema }) })

export const nothing = z.undefined()
export const rowId = z.int().positive()
export const timeRange = z.strictObject({
  pathId: rowId,
  fromUtcMs: z.number(),
  toUtcMs: z.number(),
})
export const maxColumns = z.int().min(1).max(10_000).optional()
