import type { EChartsOption } from 'echarts'
import { init, use, type ECharts, type ElementEvent } from 'echarts/core'
import { CanvasRenderer } from 'echarts/renderers'
import { onBeforeUnmount, onMounted, ref, watch, type Ref } from 'vue'
import type { Range } from '../../src-shared/charts/axes'
import { listOf } from '../../src-shared/charts/chart-table'
import type { Raster } from '../../src-shared/charts/map-raster'
import { CHART_MODULES } from '../../src-shared/charts/modules'

use([...CHART_MODULES, CanvasRenderer])

/** A place in a plot, in the units of its axes. */
export interface PlotPoint {
  readonly x: number
  readonly y: number
  readonly xPerPixel: number
}

/** A plot as the operator has it: zoomed, and with some series switched off. */
export interface ShownPlot {
  readonly option: EChartsOption
  readonly width: number
  readonly height: number
  /** What is in view of a time axis. */
  readonly timesUtcMs?: Range
}

interface Pointer {
  hover(point: PlotPoint | null): void
  pick(point: PlotPoint): void
}

export function canvasOf({ width, height, pixels }: Raster): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width, height })
  canvas.getContext('2d')?.putImageData(new ImageData(pixels, width, height), 0, 0)
  return canvas
}

function plotPoint(chart: ECharts, { offsetX, offsetY }: ElementEvent): PlotPoint | null {
  const plot = { gridIndex: 0 }
  if (!chart.containPixel(plot, [offsetX, offsetY])) return null
  const [x, y] = chart.convertFromPixel(plot, [offsetX, offsetY])
  const [nextX] = chart.convertFromPixel(plot, [offsetX + 1, offsetY])
  return { x, y, xPerPixel: nextX - x }
}

function isZoomed(chart: ECharts): boolean {
  const zooms = (chart.getOption().dataZoom ?? []) as { start: number; end: number }[]
  return zooms.some(({ start, end }) => end - start < 99.9)
}

function shownPlot(chart: ECharts, option: EChartsOption): ShownPlot {
  const live = chart.getOption() as {
    dataZoom?: Record<'start' | 'end' | 'startValue' | 'endValue', number>[]
    legend?: { selected?: Record<string, boolean> }[]
  }
  const dataZoom = listOf(option.dataZoom).map((zoom, index) => {
    const { start, end } = live.dataZoom?.[index] ?? {}
    return { ...zoom, start, end }
  })
  const legend = listOf(option.legend).map((one, index) => ({
    ...one,
    selected: live.legend?.[index]?.selected ?? {},
  }))
  const [axis] = listOf(option.xAxis)
  const zoom = live.dataZoom?.[dataZoom.findIndex(({ xAxisIndex }) => xAxisIndex === 0)]
  const [min, max] = [zoom?.startValue ?? Number(axis?.min), zoom?.endValue ?? Number(axis?.max)]
  return {
    option: { ...option, dataZoom, legend },
    width: chart.getWidth(),
    height: chart.getHeight(),
    timesUtcMs: axis?.type === 'time' && min < max ? { min, max } : undefined,
  }
}

/** Keeps an ECharts instance in an element: sized to it, and showing the current option. */
export function useChartSurface(
  element: Readonly<Ref<HTMLElement | null>>,
  option: () => EChartsOption | undefined,
  pointer: Pointer,
): { zoomed: Ref<boolean>; resetZoom: () => void; shown: () => ShownPlot | undefined } {
  const zoomed = ref(false)
  let chart: ECharts | undefined
  const observer = new ResizeObserver(() => chart?.resize())

  function create(host: HTMLElement): ECharts {
    const created = init(host)
    created.on('datazoom', () => void (zoomed.value = isZoomed(created)))
    created.getZr().on('mousemove', (event) => pointer.hover(plotPoint(created, event)))
    created.getZr().on('globalout', () => pointer.hover(null))
    created.getZr().on('click', (event) => {
      const point = plotPoint(created, event)
      if (point) pointer.pick(point)
    })
    observer.observe(host)
    return created
  }

  function draw(): void {
    const current = option()
    if (!current || !element.value) return
    chart ??= create(element.value)
    // Merging all but the series keeps the zoom and the legend's switches while stepping.
    chart.setOption(current, { replaceMerge: ['series'] })
  }

  onMounted(draw)
  watch(option, draw, { flush: 'post' })
  onBeforeUnmount(() => {
    observer.disconnect()
    chart?.dispose()
  })

  const resetZoom = (): void => chart?.dispatchAction({ type: 'dataZoom', start: 0, end: 100 })
  function shown(): ShownPlot | undefined {
    const current = option()
    return chart && current && shownPlot(chart, current)
  }
  return { zoomed, resetZoom, shown }
}
