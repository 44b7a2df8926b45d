import type { Translator } from '../../../src-shared/charts/chart'
import { fixed, lossDecimals, MISSING, scientific } from '../../../src-shared/charts/labels'
import { startOfDay } from '../../../src-shared/model/time'
import type { TimeSample } from '../../../src-shared/model/time-samples'
import { USUAL_BIN_MS, type Compared, type UsualBin } from '../../../src-shared/model/time-views'

const FORMATS: Record<
  Compared,
  {
    number: (value: number | null, high?: number | null) => string
    unit: (t: Translator, value: string) => string
  }
> = {
  collisionsPerS: { number: scientific, unit: (t, value) => t('time.perS', { value }) },
  lowerLossDb: {
    number: (db, highDb) => fixed(db, lossDecimals(highDb ?? db ?? 0)),
    unit: (t, value) => t('chart.value.decibels', { value }),
  },
  foF2MHz: {
    number: (mhz) => fixed(mhz, 2),
    unit: (t, value) => t('chart.value.frequency', { value }),
  },
  hmF2Km: { number: (km) => fixed(km, 0), unit: (t, value) => t('time.km', { value }) },
}

export function valueText(t: Translator, quantity: Compared, value: number | undefined): string {
  const { number, unit } = FORMATS[quantity]
  return value === undefined ? MISSING : unit(t, number(value))
}

export const sampleAt = (
  samples: readonly TimeSample[],
  timeUtcMs: number,
): TimeSample | undefined => samples.find((sample) => sample.timeUtcMs === timeUtcMs)

/** The value and, if it has one, its interval. */
export function sampleText(
  t: Translator,
  quantity: Compared,
  sample: TimeSample | undefined,
): string[] {
  if (!sample?.high) return [valueText(t, quantity, sample?.value)]
  const { number, unit } = FORMATS[quantity]
  const [value, low, high] = [sample.value, sample.low, sample.high].map((one) =>
    number(one, sample.high),
  )
  return [unit(t, value), t('chart.value.interval', { low, high })]
}

export function usualText(
  t: Translator,
  quantity: Compared,
  usual: readonly UsualBin[],
  timeUtcMs: number,
): string[] {
  const sinceMidnightMs = timeUtcMs - startOfDay(timeUtcMs)
  const bin = usual.find(
    ({ startMs }) => sinceMidnightMs >= startMs && sinceMidnightMs < startMs + USUAL_BIN_MS,
  )
  return bin ? [t('time.usual.value', { value: FORMATS[quantity].number(bin.median) })] : []
}
