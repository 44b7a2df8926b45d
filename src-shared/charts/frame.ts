import type { EChartsOption, SeriesOption } from 'echarts'
import { format } from 'echarts/core'
import type { ChartStyle } from './chart'

export const FONT_FAMILY = "'Segoe UI', Roboto, 'Noto Sans', 'DejaVu Sans', sans-serif"

/** ECharts takes a tooltip as HTML, so every line is escaped here. */
const tooltipHtml = (lines: readonly string[]): string =>
  lines.map((line) => format.encodeHTML(line)).join('<br>')

export interface Frame {
  readonly xAxis: object
  readonly yAxis: object
  readonly series: SeriesOption[]
  readonly zoom: readonly ('x' | 'y')[]
  /** The lines of a tooltip, from the values of the datum under the pointer. */
  readonly describe?: (values: readonly number[]) => string[]
  /** How many rows of legend to leave room for, above the plot. */
  readonly legendRows?: number
}

interface Hovered {
  readonly seriesName?: string
  readonly value?: unknown
}

/** What every chart shares: margins, legend, tooltip, zoom and UTC. */
export function framed({ palette }: ChartStyle, frame: Frame): EChartsOption {
  const { xAxis, yAxis, series, zoom, describe, legendRows = 1 } = frame
  const names = new Set(series.flatMap(({ name }) => (name ? [String(name)] : [])))
  const isLine = (name: string): boolean =>
    series.some((entry) => entry.name === name && entry.type === 'line')
  return {
    animation: false,
    useUTC: true,
    backgroundColor: palette.background,
    textStyle: { fontFamily: FONT_FAMILY },
    grid: { left: 58, right: 16, top: 11 + 17 * legendRows, bottom: 39, outerBoundsMode: 'none' },
    legend: {
      show: legendRows > 0,
      // A line's key would otherwise get a marker that the line does not have.
      data: [...names].map((name) => (isLine(name) ? { name, itemStyle: { opacity: 0 } } : name)),
      top: 2,
      left: 8,
      right: 4,
      padding: 0,
      itemGap: 7,
      itemWidth: 16,
      itemHeight: 8,
      textStyle: { color: palette.mutedText, fontSize: 11 },
      inactiveColor: palette.axis,
    },
    tooltip: {
      trigger: 'item',
      confine: true,
      transitionDuration: 0,
      backgroundColor: palette.background,
      borderColor: palette.axis,
      textStyle: { color: palette.text, fontSize: 12 },
      formatter: (hovered: Hovered | Hovered[]): string => {
        const { seriesName = '', value } = Array.isArray(hovered) ? hovered[0] : hovered
        return describe && Array.isArray(value) ? tooltipHtml([seriesName, ...describe(value)]) : ''
      },
    },
    // Filtering would drop a band or a bitmap as soon as its anchor left the view.
    dataZoom: zoom.map((axis) => ({ type: 'inside', [`${axis}AxisIndex`]: 0, filterMode: 'none' })),
    xAxis,
    yAxis,
    series,
  }
}
