import type { ScatterSeriesOption } from 'echarts'
import type { CsvTable } from '../formats/write-csv'
import type { MessageKey } from '../locales/en'
import type { LossPoint } from '../model/time-maps'
import { linearAxis, roundedRange } from './axes'
import { emptyChart, type Chart, type ChartStyle } from './chart'
import { framed } from './frame'
import { fixed, utcStamp } from './labels'
import { timeAxis, type TimeView } from './time-frame'

export const QUANTITIES = ['foF2', 'hmF2', 'loss'] as const
export type Quantity = (typeof QUANTITIES)[number]

interface CourseSpec {
  /** Null where it is not known, or where the prior decides it. */
  readonly of: (values: Pick<LossPoint, 'foF2MHz' | 'hmF2Km' | 'lowerLossDb'>) => number | null
  readonly unit: MessageKey
  readonly decimals: number
  /** The axis spans whole steps, so that noise on a steady value does not fill the plot. */
  readonly step: number
  readonly column: string
}

export const COURSES: Readonly<Record<Quantity, CourseSpec>> = {
  foF2: {
    of: ({ foF2MHz }) => foF2MHz,
    unit: 'window.unit.MHz',
    decimals: 2,
    step: 2,
    column: 'fof2_mhz',
  },
  hmF2: {
    of: ({ hmF2Km }) => hmF2Km,
    unit: 'window.unit.km',
    decimals: 0,
    step: 50,
    column: 'hmf2_km',
  },
  loss: {
    of: ({ lowerLossDb }) => (lowerLossDb?.resolved ? lowerLossDb.value : null),
    unit: 'window.unit.dB',
    decimals: 1,
    step: 2,
    column: 'lower_loss_db',
  },
}

export interface CourseData extends TimeView {
  readonly points: readonly LossPoint[]
}

function whyEmpty(quantity: Quantity, points: readonly LossPoint[]): MessageKey {
  if (points.length === 0) return 'chart.empty.noSoundings'
  if (quantity !== 'loss') return 'overview.noValues'
  return points.some(({ lowerLossDb }) => lowerLossDb)
    ? 'chart.empty.lossUnresolved'
    : 'chart.empty.noLoss'
}

function tableOf(quantity: Quantity, points: readonly LossPoint[]): CsvTable {
  const { of, column } = COURSES[quantity]
  if (quantity !== 'loss') {
    const rows = points.map((point) => [new Date(point.timeUtcMs), of(point)])
    return { columns: ['time_utc', column], rows }
  }
  return {
    columns: ['time_utc', column, 'lower_loss_low95_db', 'lower_loss_high95_db', 'resolved'],
    rows: points.map(({ timeUtcMs, lowerLossDb: loss }) => [
      new Date(timeUtcMs),
      ...(loss?.resolved ? [loss.value, loss.low, loss.high] : [null, null, null]),
      loss?.resolved ?? null,
    ]),
  }
}

/** A small plot of one quantity: a dot for each sounding that gives it, and a ring on the marked one. */
export function recentCourseChart(style: ChartStyle, quantity: Quantity, data: CourseData): Chart {
  const { t, palette } = style
  const { of, unit, decimals, step } = COURSES[quantity]
  const known = data.points.flatMap((point) => {
    const value = of(point)
    return value === null ? [] : [[point.timeUtcMs, value]]
  })
  if (known.length === 0) return emptyChart(whyEmpty(quantity, data.points))

  const dots: ScatterSeriesOption = {
    type: 'scatter',
    name: t(`overview.${quantity}`),
    symbolSize: 4,
    progressive: 0,
    itemStyle: { color: palette.profile, opacity: 1 },
    data: known,
  }
  const ring: ScatterSeriesOption = {
    type: 'scatter',
    silent: true,
    symbolSize: 10,
    itemStyle: { color: 'transparent', borderColor: palette.text, borderWidth: 1.5, opacity: 1 },
    data: known.filter(([timeUtcMs]) => timeUtcMs === data.markedUtcMs),
  }
  const range = roundedRange(
    known.map(([, value]) => value),
    step,
  )
  const option = framed(style, {
    xAxis: { ...timeAxis(style, data.timesUtcMs), splitNumber: 3 },
    yAxis: linearAxis(style, 'y', t(unit), range),
    series: [dots, ring],
    zoom: [],
    legendRows: 0,
    describe: ([timeUtcMs, value]) => [utcStamp(timeUtcMs), `${fixed(value, decimals)} ${t(unit)}`],
  })
  // Room for half a label at the end of the time axis.
  const grid = { ...option.grid, right: 24 }
  return { option: { ...option, grid }, table: () => tableOf(quantity, data.points) }
}
