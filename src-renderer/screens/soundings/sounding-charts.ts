import { amplitudeChart } from '../../../src-shared/charts/amplitude'
import {
  emptyChart,
  type Chart,
  type ChartStyle,
  type Translator,
} from '../../../src-shared/charts/chart'
import { collisionChart } from '../../../src-shared/charts/collisions'
import { densityChart, profileHeights } from '../../../src-shared/charts/density'
import { clockSpan } from '../../../src-shared/charts/labels'
import type { PathRecord, SoundingDetail } from '../../../src-shared/model/records'
import type { Inversion } from '../../../src-shared/model/result'
import type { ShownEstimate } from './shown-estimate'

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
  { kind, outcome }: ShownEstimate,
  { withFits = true } = {},
): Record<'density' | 'collisions', Chart> {
  const inversion = inversionOf(detail)
  const profile = outcome?.ok && { ...outcome, kind, fits: withFits ? outcome.fits : NO_FITS }
  const heightsKm = profileHeights([
    ...(inversion?.density ?? []),
    ...(profile ? profile.collisions : []),
  ])
  const density = inversion
    ? densityChart(style, inversion.density, heightsKm)
    : notInverted(detail)
  if (!profile) return { density, collisions: notInverted(detail) }
  const isLeftOut = profile.collisions.length === 0 && profile.checks.length > 0
  return {
    density,
    collisions: isLeftOut
      ? emptyChart('chart.empty.leftOut')
      : collisionChart(style, profile, heightsKm),
  }
}

export function profileTitle(t: Translator, shown: ShownEstimate | null): string {
  if (!shown) return t('chart.title.collisions')
  const span = shown.window ? clockSpan(shown.window.fromUtcMs, shown.window.toUtcMs) : ''
  return t(`chart.title.profile.${shown.kind}`, { span })
}

/** A recorded delay less the true one. A result's own settings match its echoes. */
export const delayOffsetMsOf = (detail: SoundingDetail | null, path: PathRecord | null): number =>
  (detail?.result ?? path)?.settings.delayOffsetMs ?? 0
