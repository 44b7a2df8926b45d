import { invertSounding } from '../../src-shared/inversion/invert'
import { message } from '../../src-shared/model/message'
import { DEFAULT_ISTP_DB_PER_COUNT, type PathSettings } from '../../src-shared/model/path'
import { scaleIonogram } from '../../src-shared/scaling/scale'
import {
  decodeIonogram,
  decodeIonogramHeader,
  holdsIonogram,
  traceOf,
} from '../store/ionogram-blob'
import {
  packOutcome,
  unpackPoints,
  unpackScaling,
  unpackTrace,
  type PackedOutcome,
} from '../store/packing'
import type { InvertOptions } from './protocol'

const unitsOf = ({
  istpDelayScale,
  istpDbPerCount = DEFAULT_ISTP_DB_PER_COUNT,
}: PathSettings): string => [istpDelayScale, istpDbPerCount].join()

/** Inverts the edited trace if there is one, else the file's own or the automatic one. */
export function scaleAndInvert(
  data: Uint8Array,
  settings: PathSettings,
  { edit, scaling: earlier, ...how }: InvertOptions = {},
): PackedOutcome {
  const edited = edit && unpackPoints(edit.data)
  if (!holdsIonogram(data)) {
    const own = unpackTrace(data)
    const trace = edited ? { ...own, points: edited } : undefined
    return packOutcome(invertSounding(trace ?? own, settings, how), { trace })
  }

  const scaling = earlier ? unpackScaling(earlier) : scaleIonogram(decodeIonogram(data), settings)
  if (!scaling.ok && !edited) return packOutcome(scaling, { scaling })
  const { points, warnings } = scaling.ok ? scaling : { points: [], warnings: [] }
  const header = decodeIonogramHeader(data)
  const trace = traceOf(header, edited ?? points)
  const outcome = invertSounding(trace, settings, how)
  if (!outcome.ok) return packOutcome(outcome, { scaling })

  const outdated = edit && header.levelUnit !== 'dB' && unitsOf(edit.settings) !== unitsOf(settings)
  const all = [
    ...(outdated ? [message('station.edit.otherUnits')] : []),
    ...warnings,
    ...outcome.warnings,
  ]
  return packOutcome({ ...outcome, warnings: all }, { scaling, trace })
}
