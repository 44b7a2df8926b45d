import type { MessageKey } from '../../../src-shared/locales/en'
import type { Message } from '../../../src-shared/model/message'
import { USUAL_WINDOWS_MINUTES } from '../../../src-shared/model/records'

export type Remedy = 'calibrate' | 'average'

export const LONGEST_WINDOW_MINUTES = Math.max(...USUAL_WINDOWS_MINUTES)

const REMEDIES: Partial<Record<MessageKey, Remedy>> = {
  'limit.responseUnknown': 'calibrate',
  'limit.differencesOnly': 'calibrate',
  'limit.partlyCalibrated': 'calibrate',
  'limit.calibration': 'calibrate',
  'limit.recurrenceUncalibrated': 'calibrate',
  'limit.noise': 'average',
  'failure.tooFewToAverage': 'average',
}

/** What the window itself can do about these limits, at an averaging of `minutes`. */
export function remediesOf(
  limits: readonly Message[],
  minutes: number | null,
  hasRelativeLevels: boolean,
): Remedy[] {
  const helps = { calibrate: !hasRelativeLevels, average: minutes !== LONGEST_WINDOW_MINUTES }
  return [...new Set(limits.flatMap(({ key }) => REMEDIES[key] ?? []))].filter(
    (remedy) => helps[remedy],
  )
}
