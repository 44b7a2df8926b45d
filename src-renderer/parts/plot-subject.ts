import { inject, provide, type InjectionKey } from 'vue'
import type { PlotSubject } from '../../src-shared/charts/chart'
import { timeText } from '../../src-shared/charts/figure'
import type { AverageRecord } from '../../src-shared/model/records'
import { usePaths } from '../stores/paths'
import { usePreferences } from '../stores/preferences'
import { useSoundings } from '../stores/soundings'

const KEY: InjectionKey<() => PlotSubject> = Symbol('plot subject')

/** Says what the plots inside the calling component show, for the captions of saved ones. */
export const providePlotSubject = (subject: () => PlotSubject): void => provide(KEY, subject)

/** The current path and its open sounding. */
export function useOpenSubject(): () => PlotSubject {
  const [paths, soundings] = [usePaths(), useSoundings()]
  return () => ({
    pathName: paths.current?.name ?? null,
    simulated: paths.current?.simulated ?? false,
    timeUtcMs: soundings.detail?.timeUtcMs,
  })
}

export const usePlotSubject = (): (() => PlotSubject) => inject(KEY, useOpenSubject())

/** For a plot that may draw the day solution's mean over a sounding's window. */
export function useAveragedSubject(): (window: AverageRecord | undefined) => PlotSubject {
  const [subject, { t }] = [usePlotSubject(), usePreferences()]
  return (window) => {
    if (!window) return subject()
    const range = timeText({ min: window.fromUtcMs, max: window.toUtcMs })
    return { ...subject(), note: t('plot.averaged', { range }) }
  }
}
