import type { Translator } from '../../../src-shared/charts/chart'
import { fixed, lossDecimals } from '../../../src-shared/charts/labels'
import type { Estimate } from '../../../src-shared/model/result'

/** An unresolved loss is the prior's, and gives no number. */
export function lowerLossText(t: Translator, estimate: Estimate | null): string {
  if (!estimate?.resolved) return t('window.sounding.lowerLoss.unresolved')
  const [value, low, high] = [estimate.value, estimate.low, estimate.high].map((db) =>
    fixed(db, lossDecimals(estimate.high)),
  )
  return t('window.sounding.lowerLoss.value', { value, low, high })
}
