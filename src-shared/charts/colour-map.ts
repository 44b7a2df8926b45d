import type { CustomSeriesOption, EChartsOption } from 'echarts'
import type { Range } from './axes'
import type { ChartStyle } from './chart'
import { rgbOf, VIRIDIS } from './colour-scale'
import { framed } from './frame'
import { rasterise, type Raster, type TimeGrid } from './map-raster'
import type { Palette } from './palette'
import { plotBox, TIME_MARGINS, timeAxis, timeMarkers, type TimeView } from './time-frame'

export interface MapView extends TimeView {
  /** A canvas on screen; a PNG data URL for server-side SVG. */
  readonly toImage: (raster: Raster) => HTMLCanvasElement | string
}

export interface ColourMap {
  readonly grid: TimeGrid
  /** The exact range of `uprightAxis`. */
  readonly upright: Range
  readonly uprightAxis: object
  /** The values at the ends of `barAxis`. Null if no cell has a colour: the bar is then hidden. */
  readonly scale: Range | null
  readonly barAxis: object
  /** Viridis, if they are left out. */
  readonly colours?: readonly string[]
  /** A line above the plot that says how to read it. */
  readonly key: string
}

const COLOUR_BAR = { ...TIME_MARGINS, left: undefined, right: 58, width: 12 }

/** The visible part alone is painted, at the screen's own pixels, so it stays sharp under zoom. */
function bitmap(
  { timesUtcMs, toImage }: MapView,
  { grid, upright, scale, colours }: ColourMap,
  palette: Palette,
): CustomSeriesOption {
  return {
    type: 'custom',
    clip: true,
    silent: true,
    data: [[timesUtcMs.min, upright.max]],
    renderItem(params, api) {
      const { x, y, width, height } = plotBox(params)
      if (width < 1 || height < 1) return null
      const [left] = api.coord([timesUtcMs.min, upright.max])
      const [right] = api.coord([timesUtcMs.max, upright.max])
      const timeAt = (pixel: number): number =>
        timesUtcMs.min + ((pixel - left) / (right - left)) * (timesUtcMs.max - timesUtcMs.min)
      const view = {
        width: Math.round(width),
        height: Math.round(height),
        timesUtcMs: { min: timeAt(x), max: timeAt(x + width) },
        upright,
      }
      const image = toImage(rasterise(grid, view, scale ?? { min: 0, max: 1 }, palette, colours))
      return { type: 'image', style: { image, x, y, width, height } }
    },
  }
}

export function colourBar(
  colours: readonly string[] = VIRIDIS,
  opacityAt?: (fraction: number) => number,
): CustomSeriesOption {
  const colorStops = colours.map((hex, index) => {
    const offset = index / (colours.length - 1)
    return { offset, color: opacityAt ? `rgba(${rgbOf(hex).join()},${opacityAt(offset)})` : hex }
  })
  return {
    type: 'custom',
    silent: true,
    xAxisIndex: 1,
    yAxisIndex: 1,
    data: [[0, 1]],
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

/** A grid against time as one bitmap, with its colour bar. */
export function colourMap(style: ChartStyle, view: MapView, map: ColourMap): EChartsOption {
  const { palette } = style
  const barAxis = {
    ...map.barAxis,
    show: map.scale !== null,
    gridIndex: 1,
    position: 'right',
    nameGap: 34,
    splitLine: { show: false },
  }
  const base = framed(style, {
    xAxis: [
      timeAxis(style, view.timesUtcMs),
      { type: 'value', gridIndex: 1, show: false, min: 0, max: 1 },
    ],
    yAxis: [map.uprightAxis, barAxis],
    series: [
      bitmap(view, map, palette),
      ...timeMarkers(style, view),
      ...(map.scale ? [colourBar(map.colours)] : []),
    ],
    zoom: ['x'],
  })
  return {
    ...base,
    grid: [TIME_MARGINS, COLOUR_BAR],
    title: {
      text: map.key,
      left: 8,
      top: 2,
      padding: 0,
      textStyle: { color: palette.mutedText, fontSize: 11, fontWeight: 'normal' },
    },
  }
}
