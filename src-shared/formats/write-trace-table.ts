import type { TracePoint, TraceSounding } from '../model/sounding'
import { isoTime } from '../model/time'

type Cell = string | number | null
type ColumnWriter = readonly [string, (point: TracePoint, sounding: TraceSounding) => Cell]

/**
 * A trace table that reads back to the same times, echoes and simulated marks. The format has no
 * room for a site, another program's scaling, or a sounding without echoes.
 */
export function writeTraceTable(soundings: readonly TraceSounding[]): string {
  const anyPoint = (test: (point: TracePoint) => boolean): boolean =>
    soundings.some(({ points }) => points.some(test))
  const simulatedCount = soundings.filter(({ simulated }) => simulated).length
  const allSimulated = simulatedCount > 0 && simulatedCount === soundings.length

  const columns: ColumnWriter[] = [
    ['time_utc', (_, { timeUtcMs }) => isoTime(timeUtcMs)],
    ['frequency_mhz', (point) => point.frequencyMHz],
    ['delay_ms', (point) => point.delayMs],
    ['amplitude_dbuvm', (point) => point.amplitudeDb],
    ['mode', (point) => point.mode],
  ]
  if (anyPoint(({ hop }) => hop !== 1)) columns.push(['hop', (point) => point.hop])
  if (anyPoint(({ layer }) => layer !== null)) columns.push(['layer', (point) => point.layer])
  if (simulatedCount > 0 && !allSimulated) {
    columns.push(['simulated', (_, { simulated }) => (simulated ? 'yes' : 'no')])
  }

  const rows = soundings.flatMap((sounding) =>
    sounding.points.map((point) => columns.map(([, write]) => write(point, sounding)).join(',')),
  )
  const header = columns.map(([heading]) => heading).join(',')
  return [...(allSimulated ? ['# simulated'] : []), header, ...rows, ''].join('\n')
}
