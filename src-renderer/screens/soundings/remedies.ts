import type { MessageKey } from '../../../src-shared/locales/en'
import type { Message } from '../../../src-shared/model/message'

export type Remedy = 'calibrate' | 'average'

const REMEDIES: Partial<Record<MessageKey, Remedy[]>> = {
  'limit.responseUnknown': ['average', 'calibrate'],
  'limit.differencesOnly': ['average', 'calibrate'],
  'limit.partlyCalibrated': ['calibrate'],
  'limit.calibration': ['calibrate'],
  'limit.recurrenceUncalibrated': ['calibrate'],
  'limit.noise': ['average'],
}

/** What the window itself can do about these limits. `average` is to show the day solution. */
export function remediesOf(
  limits: readonly Message[],
  isDayChosen: boolean,
  hasRelativeLevels: boolean,
): Remedy[] {
  const helps = { calibrate: !hasRelativeLevels, average: !isDayChosen }
  return [...new Set(limits.flatMap(({ key }) => REMEDIES[key] ?? []))].filter(
    (remedy) => helps[remedy],
  )
}
