// A plot as a figure for print: light, captioned, and in SVG. It needs ECharts' SVGRenderer.
import type { EChartsOption, SeriesOption } from 'echarts'
import { format, init } from 'echarts/core'
import { SCREEN_ONLY, type PlotSubject, type Translator } from './chart'
import { listOf } from './chart-table'
import { rgbOf } from './colour-scale'
import { FONT_FAMILY } from './frame'
import { minuteStamp, utcStamp } from './labels'
import { PALETTES, type Palette } from './palette'

export interface Figure {
  readonly title: string
  readonly subject: PlotSubject
  readonly option: EChartsOption
  /** The palette that the option was built in. */
  readonly palette: Palette
  /** Of the plot, without its caption. */
  readonly width: number
  readonly height: number
}

const PRINT = PALETTES.light
const MARGIN_PX = 8
const HEX_COLOUR = /^(#[\da-f]{6})([\da-f]{2})?$/i
const TEXT_FIELDS = new Set(['name', 'text'])

/** Copies an option in the print palette. What `renderItem` draws later passes through it too. */
function inPrintColours(option: EChartsOption, palette: Palette): EChartsOption {
  const roles = Object.keys(PRINT) as (keyof Palette)[]
  const printed = new Map(
    roles.flatMap((role) =>
      listOf(palette[role]).map((colour, index) => [colour, listOf(PRINT[role])[index]] as const),
    ),
  )
  function copy(value: unknown, field = ''): unknown {
    if (typeof value === 'string' && !TEXT_FIELDS.has(field)) {
      const [, solid, alpha] = HEX_COLOUR.exec(value) ?? []
      if (!solid) return value
      const colour = printed.get(solid) ?? solid
      // Many SVG editors paint an eight-digit colour black.
      return alpha
        ? `rgba(${rgbOf(colour).join()},${(parseInt(alpha, 16) / 255).toFixed(3)})`
        : colour
    }
    if (typeof value === 'function' && field === 'renderItem') {
      return (...args: unknown[]) => copy(value(...args))
    }
    if (typeof value !== 'object' || value === null) return value
    if (Array.isArray(value)) return value.map((item) => copy(item))
    if ('toDataURL' in value && typeof value.toDataURL === 'function') return value.toDataURL()
    if (Object.getPrototypeOf(value) !== Object.prototype) return value
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copy(item, key)]))
  }
  return copy(option) as EChartsOption
}

export function timeText(time: PlotSubject['timeUtcMs']): string {
  if (time === undefined) return ''
  if (typeof time === 'number') return utcStamp(time)
  return `${minuteStamp(time.min)} – ${minuteStamp(time.max)} UTC`
}

const TITLE = { fontSize: 15, fontWeight: 'bold', colour: PRINT.text, linePx: 20 } as const
const DETAIL = { fontSize: 12, fontWeight: 'normal', colour: PRINT.text, linePx: 17 } as const
const WARNING = { ...DETAIL, fontWeight: 'bold', colour: PRINT.ordinary } as const

type Look = typeof TITLE | typeof DETAIL | typeof WARNING

/** XML cannot hold control characters, even escaped. */
const xmlText = (text: string): string =>
  format.encodeHTML(text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' '))

function widthOf(text: string, { fontWeight, fontSize }: Look): number {
  return format.getTextRect(text, `${fontWeight} ${fontSize}px ${FONT_FAMILY}`).width
}

/** Breaks between words, and within one that is too long for a line. */
function wrapped(text: string, look: Look, widthPx: number): string[] {
  const lines = ['']
  for (const word of text.match(/\S{1,40}\s*/gu) ?? []) {
    const last = lines.length - 1
    if (lines[last] && widthOf(lines[last] + word, look) > widthPx) lines.push(word)
    else lines[last] += word
  }
  return lines.filter(Boolean)
}

function plotSvg({ option, palette, width, height }: Figure): string {
  const series = listOf<SeriesOption>(option.series)
    .filter(({ id }) => !String(id).startsWith(SCREEN_ONLY))
    // One pass must draw everything, and a file needs no rules for the pointer.
    .map((one) => ({ ...one, progressive: 0, silent: true }) as SeriesOption)
  const chart = init(null, null, { renderer: 'svg', ssr: true, width, height })
  try {
    chart.setOption(inPrintColours({ ...option, series }, palette))
    return chart
      .renderToSVGString()
      .replace(/^<svg[^>]*>|<\/svg>$|<style[^]*?<\/style>/g, '')
      .replace(
        /<image href=/g,
        '<image preserveAspectRatio="none" image-rendering="optimizeSpeed" xlink:href=',
      )
  } finally {
    chart.dispose()
  }
}

/** The plot under its title, path and time. Simulated data are called so in the picture itself. */
export function figureSvg(
  t: Translator,
  figure: Figure,
): { svg: string; width: number; height: number } {
  const { title, subject } = figure
  // The last label of an axis reaches past the plot's own margin.
  const width = figure.width + MARGIN_PX
  const details = [subject.pathName, timeText(subject.timeUtcMs), subject.note].filter(Boolean)
  const label = subject.simulated ? t('plot.simulated') : ''
  const fullPx = width - 2 * MARGIN_PX
  const titlePx = fullPx - (label ? widthOf(label, WARNING) + 3 * MARGIN_PX : 0)
  const text = (line: string, look: Look, place: string): string =>
    `<text ${place} font-family="${FONT_FAMILY}" font-size="${look.fontSize}" ` +
    `font-weight="${look.fontWeight}" fill="${look.colour}">${xmlText(line.trim())}</text>`

  let y = MARGIN_PX / 2
  const caption = [
    ...wrapped(title, TITLE, titlePx).map((line) => [line, TITLE] as const),
    ...wrapped(details.join(' · '), DETAIL, fullPx).map((line) => [line, DETAIL] as const),
  ].map(([line, look]) => text(line, look, `x="${MARGIN_PX}" y="${(y += look.linePx)}"`))
  if (label) {
    const place = `x="${width - MARGIN_PX}" y="${MARGIN_PX / 2 + TITLE.linePx}" text-anchor="end"`
    caption.push(text(label, WARNING, place))
  }
  const top = y + MARGIN_PX
  const height = top + figure.height + MARGIN_PX / 2
  const svg = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ` +
      `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">`,
    `<title>${xmlText(title)}</title>`,
    `<rect width="${width}" height="${height}" fill="${PRINT.background}"/>`,
    ...caption,
    `<g transform="translate(0 ${top})">${plotSvg(figure)}</g>`,
    '</svg>\n',
  ].join('\n')
  return { svg, width, height }
}
