import type { EChartsOption } from 'echarts'
import { use } from 'echarts/core'
import { SVGRenderer } from 'echarts/renderers'
import { MAX_PLOT_BYTES, type PlotFormat } from '../../src-shared/calls/plots'
import type { Chart, PlotSubject } from '../../src-shared/charts/chart'
import { chartTable } from '../../src-shared/charts/chart-table'
import { figureSvg } from '../../src-shared/charts/figure'
import { utcStamp } from '../../src-shared/charts/labels'
import { writeCsv } from '../../src-shared/formats/write-csv'
import { message } from '../../src-shared/model/message'
import { clamp } from '../../src-shared/numerics/grid'
import { useAlerts } from '../stores/alerts'
import { ask } from '../stores/bridge'
import { usePreferences } from '../stores/preferences'
import type { ShownPlot } from './chart-surface'

use(SVGRenderer)

/** 2160 pixels or more across: 300 dpi over a journal's two columns. */
const PNG_SCALE = 3
const WIDTH_PX = { min: 720, max: 1000 }
const HEIGHT_PX = { min: 320, max: 500 }

export interface PlotToSave {
  readonly title: string
  readonly chart: Extract<Chart, { option: EChartsOption }>
  readonly subject: PlotSubject
  readonly shown: ShownPlot
}

const within = (value: number, { min, max }: typeof WIDTH_PX): number =>
  Math.round(clamp(value, min, max))

async function pngOf({
  svg,
  width,
  height,
}: ReturnType<typeof figureSvg>): Promise<Uint8Array<ArrayBuffer>> {
  const image = new Image()
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`
  await image.decode()
  const canvas = new OffscreenCanvas(PNG_SCALE * width, PNG_SCALE * height)
  canvas.getContext('2d', { alpha: false })?.drawImage(image, 0, 0, canvas.width, canvas.height)
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer())
}

async function bytesOf(format: PlotFormat, plot: PlotToSave): Promise<Uint8Array<ArrayBuffer>> {
  const { t, language, chartStyle } = usePreferences()
  const { title, chart, subject, shown } = plot
  const encoder = new TextEncoder()
  if (format === 'csv') return encoder.encode(writeCsv(chartTable(chart, subject), language))
  const width = within(shown.width, WIDTH_PX)
  const height = within((width * shown.height) / shown.width, HEIGHT_PX)
  const { option } = shown
  const figure = figureSvg(t, {
    title,
    subject,
    option,
    palette: chartStyle.palette,
    width,
    height,
  })
  return format === 'svg' ? encoder.encode(figure.svg) : pngOf(figure)
}

/** Gives the file, or nothing if the operator cancelled or has been told of a failure. */
export async function savePlot(format: PlotFormat, plot: PlotToSave): Promise<string | null> {
  const timeUtcMs = plot.shown.timesUtcMs ?? plot.subject.timeUtcMs
  const subject = { ...plot.subject, timeUtcMs }
  const startUtcMs = typeof timeUtcMs === 'object' ? timeUtcMs.min : timeUtcMs
  const words = [
    startUtcMs === undefined ? '' : utcStamp(startUtcMs).replace(/:| UTC/g, ''),
    subject.simulated ? 'simulated' : '',
    subject.pathName ?? '',
    plot.title,
  ]
  try {
    const bytes = await bytesOf(format, { ...plot, subject })
    if (bytes.length <= MAX_PLOT_BYTES)
      return (await ask('savePlot', { format, words, bytes })) ?? null
    useAlerts().show(message('plot.tooLarge', { megabytes: MAX_PLOT_BYTES / 2 ** 20 }))
  } catch (error) {
    console.error(error)
    useAlerts().show(message('desktop.unexpected', { detail: String(error) }))
  }
  return null
}
