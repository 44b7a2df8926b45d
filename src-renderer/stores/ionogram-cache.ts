import type { IonogramInUnits } from '../../src-shared/model/ionogram-units'
import { ask } from './bridge'

/** Holds the last ionogram: megabytes that need not cross again each time its result changes. */
export function ionogramCache(): (
  soundingId: number,
  settingsKey: string,
) => Promise<IonogramInUnits | null> {
  let held: { key: string; ionogram: IonogramInUnits } | null = null
  return async (soundingId, settingsKey) => {
    const key = `${soundingId} ${settingsKey}`
    if (held?.key === key) return held.ionogram
    const ionogram = await ask('getIonogram', { soundingId })
    if (ionogram) held = { key, ionogram }
    return ionogram ?? null
  }
}
