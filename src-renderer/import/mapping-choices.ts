import { range } from 'd3-array'
import type { Translator } from '../../src-shared/charts/chart'
import type { DATE_ORDERS, ROW_KINDS } from '../../src-shared/model/column-mapping'

export const ZONES = range(-12, 14.5, 0.5).map((hours) => ({
  value: String(hours),
  label: hours === 0 ? 'UTC' : `UTC${hours > 0 ? '+' : '−'}${Math.abs(hours)}`,
}))

export const automaticOr = (
  t: Translator,
  values: typeof DATE_ORDERS | typeof ROW_KINDS,
): { value: string; label: string }[] => [
  { value: '', label: t('import.map.automatic') },
  ...values.map((value) => ({ value, label: t(`import.map.${value}`) })),
]
