import type { CustomSeriesOption, CustomSeriesRenderItemParams } from 'echarts'
import type { CollisionMap } from '../model/records'
import {
  axisLook,
  heightAxis,
  labelLook,
  logAxis,
  roundedRange,
  withEvenTicks,
  type Range,
} from './axes'
import { emptyChart, type Chart, type ChartStyle, type Translator } from './chart'
import { VIRIDIS } from './colour-scale'
import { framed } from './frame'
import { fixed, scientific, utcClock, utcDate } from './labels'
import { rasterise, resolvedDecades, rowAt, type Raster } from './map-raster'

export interface CollisionMapData {
  readonly map: CollisionMap
  readonly timesUtcMs: Range
  /** The open sounding, marked by a line. */
  readonly markedUtcMs?: number
  /** A canvas on screen; a PNG data URL for server-side SVG. */
  readonly toImage: (raster: Raster) => HTMLCanvasElement | string
}

const DAY_MS = 86_400_000
const MARGINS = { left: 58, right: 84, top: 28, bottom: 39, outerBoundsMode: 'none' } as const
const COLOUR_BAR = { ...MARGINS, left: undefined, right: 58, width: 12 }

type Box = Record<'x' | 'y' | 'width' | 'height', number>

/** ECharts passes the plot's rectangle, but leaves it out of its types. */
const plotBox = ({ coordSys }: CustomSeriesRenderItemParams): Box => coordSys as unknown as Box

function filledHeights(map: CollisionMap): number[] {
  const rows = new Set<number>()
  map.lgPerS.forEach((lg, cell) => {
    if (!Number.isNaN(lg)) rows.add(cell % map.heightCount)
  })
  return [...rows].map((row) => map.firstHeightKm + row * map.heightStepKm)
}

/** The visible part alone is painted, at the screen's own pixels, so it stays sharp under zoom. */
function bitmap(
  { map, timesUtcMs, toImage }: CollisionMapData,
  heightsKm: Range,
  decades: Range,
  hatchColour: string,
): CustomSeriesOption {
  return {
    type: 'custom',
    clip: true,
    silent: true,
    data: [[timesUtcMs.min, heightsKm.max]],
    renderItem(params, api) {
      const { x, y, width, height } = plotBox(params)
      if (width < 1 || height < 1) return null
      const [left] = api.coord([timesUtcMs.min, heightsKm.max])
      const [right] = api.coord([timesUtcMs.max, heightsKm.max])
      const timeAt = (pixel: number): number =>
        timesUtcMs.min + ((pixel - left) / (right - left)) * (timesUtcMs.max - timesUtcMs.min)
      const view = {
        width: Math.round(width),
        height: Math.round(height),
        timesUtcMs: { min: timeAt(x), max: timeAt(x + width) },
        heightsKm,
      }
      const image = toImage(rasterise(map, view, decades, hatchColour))
      return { type: 'image', style: { image, x, y, width, height } }
    },
  }
}

function colourBar(decades: Range): CustomSeriesOption {
  const colorStops = VIRIDIS.map((color, index) => ({
    offset: index / (VIRIDIS.length - 1),
    color,
  }))
  return {
    type: 'custom',
    silent: true,
    xAxisIndex: 1,
    yAxisIndex: 1,
    data: [[0, 10 ** decades.min]],
    renderItem: (params) => {
      const { x, y, width, height } = plotBox(params)
      return {
        type: 'rect',
        shape: { x, y, width, height },
        style: { fill: { type: 'linear', x: 0, y: 1, x2: 0, y2: 0, colorStops } },
      }
    },
  }
}

function timeMarker({ palette }: ChartStyle, timeUtcMs: number): CustomSeriesOption {
  return {
    type: 'custom',
    clip: true,
    silent: true,
    data: [[timeUtcMs, 0]],
    renderItem(params, api) {
      const { y, height } = plotBox(params)
      const [x] = api.coord([api.value(0), 0])
      return {
        type: 'line',
        shape: { x1: x, x2: x, y1: y, y2: y + height },
        style: { stroke: palette.text, lineWidth: 1.5 },
      }
    },
    z: 5,
  }
}

/** What a cell holds, in words. An unresolved cell gives no number. */
export function describeCell(
  t: Translator,
  map: CollisionMap,
  column: number,
  heightKm: number,
): string[] {
  const row = rowAt(map, heightKm)
  const time = `${utcClock(map.timesUtcMs[column])} UTC`
  const cell = column * map.heightCount + (row ?? 0)
  if (row === null || Number.isNaN(map.lgPerS[cell])) return [time, t('chart.map.noValue')]
  return [
    time,
    t('chart.value.height', { value: fixed(map.firstHeightKm + row * map.heightStepKm, 0) }),
    map.resolved[cell]
      ? t('chart.value.collisions', { value: scientific(10 ** map.lgPerS[cell]) })
      : t('chart.collisions.notMeasured'),
  ]
}

export function collisionMapChart(style: ChartStyle, data: CollisionMapData): Chart {
  const { t, palette } = style
  const filledKm = filledHeights(data.map)
  if (filledKm.length === 0) return emptyChart('chart.empty.noMap')

  const heightsKm = withEvenTicks(roundedRange(filledKm, 50))
  const decades = resolvedDecades(data.map)
  const withinDay = data.timesUtcMs.max - data.timesUtcMs.min <= DAY_MS
  const timeAxis = {
    type: 'time',
    ...data.timesUtcMs,
    splitNumber: 8,
    ...axisLook(style, 'x', t('chart.axis.time')),
    axisLabel: {
      ...labelLook(style),
      formatter: (time: number): string =>
        !withinDay && time % DAY_MS === 0 ? utcDate(time) : utcClock(time).slice(0, 5),
    },
  }
  const barAxis = {
    // Without a resolved cell there is no colour to explain, and the bar is hidden.
    ...logAxis(style, 'y', t('chart.axis.collisions'), decades ?? { min: 0, max: 1 }),
    show: decades !== null,
    gridIndex: 1,
    position: 'right',
    nameGap: 34,
    splitLine: { show: false },
  }
  const base = framed(style, {
    xAxis: [timeAxis, { type: 'value', gridIndex: 1, show: false, min: 0, max: 1 }],
    yAxis: [heightAxis(style, heightsKm), barAxis],
    series: [
      bitmap(data, heightsKm, decades ?? { min: 0, max: 1 }, palette.assumed),
      ...(data.markedUtcMs === undefined ? [] : [timeMarker(style, data.markedUtcMs)]),
      ...(decades ? [colourBar(decades)] : []),
    ],
    zoom: ['x'],
  })
  return {
    option: {
      ...base,
      grid: [decades ? MARGINS : { ...MARGINS, right: 24 }, COLOUR_BAR],
      title: {
        text: t(decades ? 'chart.map.key' : 'chart.map.nothingMeasured'),
        left: 8,
        top: 2,
        padding: 0,
        textStyle: { color: palette.mutedText, fontSize: 11, fontWeight: 'normal' },
      },
    },
  }
}
