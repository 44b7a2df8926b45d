import type { IonogramInUnits } from '../../src-shared/model/ionogram-units'
import { ask } from './bridge'

export interface IonogramCache {
  /** `version` changes with anything that changes the levels, such as the path's settings. */
  get(soundingId: number, version: string): Promise<IonogramInUnits | null>
  /** Has a worker decode the one that will probably be wanted next. */
  prefetch(soundingId: number, version: string): void
  forgetPrefetched(): void
}

/** Holds the last ionogram: megabytes that need not cross again each time its result changes. */
export function ionogramCache(): IonogramCache {
  let held: { key: string; ionogram: IonogramInUnits } | null = null
  let ahead: { key: string; loading: Promise<IonogramInUnits | null> } | null = null
  const keyOf = (soundingId: number, version: string): string => `${soundingId} ${version}`

  return {
    async get(soundingId, version) {
      const key = keyOf(soundingId, version)
      if (held?.key === key) return held.ionogram
      const prefetched = ahead?.key === key ? await ahead.loading : null
      const ionogram = prefetched ?? (await ask('getIonogram', { soundingId }))
      if (ionogram) held = { key, ionogram }
      return ionogram ?? null
    },
    prefetch(soundingId, version) {
      const key = keyOf(soundingId, version)
      if (ahead?.key === key) return
      // Not through `ask`: a failure is shown only if the operator does go there.
      const reply = window.collisonde.call('getIonogram', { soundingId })
      ahead = { key, loading: reply.then((answer) => (answer.ok ? answer.value : null)) }
    },
    forgetPrefetched: () => void (ahead = null),
  }
}
