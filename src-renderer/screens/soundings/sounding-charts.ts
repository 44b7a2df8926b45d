import { amplitudeChart } from '../../../src-shared/charts/amplitude'
import { emptyChart, type Chart, type ChartStyle } from '../../../src-shared/charts/chart'
import { collisionChart } from '../../../src-shared/charts/collisions'
import { densityChart, profileHeights } from '../../../src-shared/charts/density'
import type { PathRecord, SoundingDetail } from '../../../src-shared/model/records'
import type { Average, Inversion } from '../../../src-shared/model/result'

const NO_FITS = { two: null, four: null }

export function inversionOf(detail: SoundingDetail | null): Inversion | null {
  const outcome = detail?.result?.outcome
  return outcome?.ok ? outcome : null
}

export const notInverted = ({ result }: SoundingDetail): Chart =>
  emptyChart(result ? 'window.sounding.failed' : 'window.sounding.queued')

export function levelChart(
  style: ChartStyle,
  detail: SoundingDetail,
  path: PathRecord | null,
): Chart {
  const { sounding, result } = detail
  // A calibration says that the recorded levels are not field strength, whatever the path says.
  const calibrated = !!path?.settings.calibrated && !result?.calibration && !sounding.relativeLevels
  const echoes = inversionOf(detail)?.echoes ?? []
  return amplitudeChart(style, { points: sounding.points, echoes, calibrated })
}

/** N(h) and ν(h), over the same heights. */
export function profileCharts(
  style: ChartStyle,
  detail: SoundingDetail,
  { average, withFits = true }: { average?: Average | null; withFits?: boolean },
): Record<'density' | 'collisions', Chart> {
  const inversion = inversionOf(detail)
  // Two profiles and two fits would be too many lines for so small a plot.
  const profile = average
    ? { ...average, fits: NO_FITS, single: inversion?.collisions ?? [] }
    : inversion && { ...inversion, fits: withFits ? inversion.fits : NO_FITS }
  const heightsKm = profileHeights([
    ...(inversion?.density ?? []),
    ...(inversion?.collisions ?? []),
    ...(average?.collisions ?? []),
  ])
  return {
    density: inversion ? densityChart(style, inversion.density, heightsKm) : notInverted(detail),
    collisions: profile ? collisionChart(style, profile, heightsKm) : notInverted(detail),
  }
}
