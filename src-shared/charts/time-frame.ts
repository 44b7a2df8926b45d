import type { CustomSeriesOption } from 'echarts'
import { DAY_MS } from '../model/time'
import type { SunlitSpan } from '../physics/daylight'
import { axisLook, labelLook, type Range } from './axes'
import { SCREEN_ONLY, type ChartStyle } from './chart'
import { utcClock, utcDate, utcMinute, utcStamp } from './labels'
import type { TimeColumns } from './map-raster'
import { plotBox } from './plot-box'
import { sunMarks } from './sun-marks'

export { plotBox }

/** What every plot against time is told. */
export interface TimeView {
  readonly timesUtcMs: Range
  /** The open sounding, marked by a line. */
  readonly markedUtcMs?: number
  /** Marks sunrise and sunset. */
  readonly sunlit?: readonly SunlitSpan[]
}

/** Plots against time share their margins, so that their axes line up one above another. */
export const TIME_MARGINS = {
  left: 58,
  right: 84,
  top: 28,
  bottom: 39,
  outerBoundsMode: 'none',
} as const

/** With its date, if the columns lie on several days. */
export function columnTime({ timesUtcMs }: TimeColumns, column: number): string {
  const oneDay = utcDate(timesUtcMs[0]) === utcDate(timesUtcMs[timesUtcMs.length - 1])
  return oneDay ? `${utcClock(timesUtcMs[column])} UTC` : utcStamp(timesUtcMs[column])
}

export function timeAxis(style: ChartStyle, timesUtcMs: Range): object {
  const withinDay = timesUtcMs.max - timesUtcMs.min <= DAY_MS
  return {
    type: 'time',
    ...timesUtcMs,
    splitNumber: 8,
    ...axisLook(style, 'x', style.t('chart.axis.time')),
    axisLabel: {
      ...labelLook(style),
      formatter: (time: number): string =>
        !withinDay && time % DAY_MS === 0 ? utcDate(time) : utcMinute(time),
    },
  }
}

export const timeMarkers = (
  style: ChartStyle,
  { timesUtcMs, markedUtcMs, sunlit }: TimeView,
): CustomSeriesOption[] => [
  ...(sunlit?.length ? [sunMarks(style, timesUtcMs, sunlit)] : []),
  ...(markedUtcMs === undefined ? [] : [timeMarker(style, markedUtcMs)]),
]

function timeMarker({ palette }: ChartStyle, timeUtcMs: number): CustomSeriesOption {
  return {
    type: 'custom',
    id: `${SCREEN_ONLY} marker`,
    clip: true,
    silent: true,
    data: [[timeUtcMs, 1]],
    renderItem(params, api) {
      const { y, height } = plotBox(params)
      const [x] = api.coord([api.value(0), 1])
      return {
        type: 'line',
        shape: { x1: x, x2: x, y1: y, y2: y + height },
        style: { stroke: palette.text, lineWidth: 1.5 },
      }
    },
    z: 5,
  }
}
