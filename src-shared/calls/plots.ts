import { z } from 'zod'
import { takes } from './declare'

export const PLOT_FORMATS = ['png', 'svg', 'csv'] as const
export type PlotFormat = (typeof PLOT_FORMATS)[number]

export const MAX_PLOT_BYTES = 256 * 2 ** 20

export const plotCalls = {
  /** The operator names the file in a dialog; `words` only suggest a name. Null if cancelled. */
  savePlot: takes(
    z.strictObject({
      format: z.enum(PLOT_FORMATS),
      words: z.array(z.string()).max(8),
      bytes: z.instanceof(Uint8Array).refine(({ length }) => length <= MAX_PLOT_BYTES),
    }),
  ).gives<string | null>(),
}
