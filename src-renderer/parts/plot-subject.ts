import { inject, provide, type InjectionKey } from 'vue'
import type { PlotSubject } from '../../src-shared/charts/chart'
import { timeText } from '../../src-shared/charts/figure'
import { useAveraging } from '../stores/averaging'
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

/** For a plot that draws the average of the open sounding's window beside the sounding. */
export function useAveragedSubject(): () => PlotSubject {
  const [open, averaging, { t }] = [useOpenSubject(), useAveraging(), usePreferences()]
  return () => {
    if (!averaging.average || !averaging.record) return open()
    const range = timeText({ min: averaging.record.fromUtcMs, max: averaging.record.toUtcMs })
    return { ...open(), note: t('plot.averaged', { range }) }
  }
}

export const usePlotSubject = (): (() => PlotSubject) => inject(KEY, useOpenSubject())
