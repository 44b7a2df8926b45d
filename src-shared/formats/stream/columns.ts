import type { z } from 'zod'
import type { mappingSchema } from '../../model/column-mapping'
import type { TraceColumns } from '../trace-table/columns'
import { mappedColumns } from '../trace-table/mapping'

/** What rows hold until a header or the operator says otherwise. The last four may be left off. */
export const DEFAULT_HEADINGS = [
  'time_utc',
  'frequency_mhz',
  'delay_ms',
  'amplitude_dbuvm',
  'mode',
  'hop',
  'layer',
  'simulated',
] as const

export type StreamColumns = Omit<z.output<typeof mappingSchema>, 'rows'>

/** Throws the Refusal that says why rows cannot be read with these columns. */
export function checkStreamColumns({ columns }: StreamColumns): TraceColumns {
  const headings = columns ?? DEFAULT_HEADINGS
  return mappedColumns(headings, headings.length)
}
