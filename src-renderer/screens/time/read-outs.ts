import type { Translator } from '../../../src-shared/charts/chart'
import { fixed, MISSING, scientific } from '../../../src-shared/charts/labels'
import type { TimeSample } from '../../../src-shared/model/time-samples'
import { USUAL_BIN_MS, type Compared, type UsualBin } from '../../../src-shared/model/time-views'
import { dayOf } from './range'

const FORMATS: Record<
  Compared,
  { number: (value: number | null) => string; unit: (t: Translator, value: string) => string }
> = {
  collisionsPerS: { number: scientific, unit: (t, value) => t('time.perS', { value }) },
  lowerLossDb: {
    number: (db) => fixed(db, 1),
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
  const { number } = FORMATS[quantity]
  const value = valueText(t, quantity, sample?.value)
  return sample?.high
    ? [value, t('chart.value.interval', { low: number(sample.low), high: number(sample.high) })]
    : [value]
}

export function usualText(
  t: Translator,
  quantity: Compared,
  usual: readonly UsualBin[],
  timeUtcMs: number,
): string[] {
  const sinceMidnightMs = timeUtcMs - dayOf(timeUtcMs).min
  const bin = usual.find(
    ({ startMs }) => sinceMidnightMs >= startMs && sinceMidnightMs < startMs + USUAL_BIN_MS,
  )
  return bin ? [t('time.usual.value', { value: FORMATS[quantity].number(bin.median) })] : []
}
