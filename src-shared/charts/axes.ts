import type { ChartStyle } from './chart'
import { powerOfTen } from './labels'

export interface Range {
  readonly min: number
  readonly max: number
}

/** The smallest range of whole steps around the values, so that axes hold still while stepping. */
export function roundedRange(values: Iterable<number>, step: number): Range {
  let [least, greatest] = [Infinity, -Infinity]
  for (const value of values) {
    if (!Number.isFinite(value)) continue
    least = Math.min(least, value)
    greatest = Math.max(greatest, value)
  }
  if (least > greatest) return { min: 0, max: step }
  // ECharts puts its first tick at 0.7, which lies outside an axis from 0.7000000000000001.
  const exact = (steps: number): number => +(steps * step).toPrecision(15)
  const first = Math.floor(least / step)
  return { min: exact(first), max: exact(Math.max(first + 1, Math.ceil(greatest / step))) }
}

/** Whole decades around the positive values, as exponents. */
export const decadeRange = (values: readonly number[]): Range =>
  roundedRange(values.map(Math.log10), 1)

type Direction = 'x' | 'y'

export function axisLook({ palette }: ChartStyle, direction: Direction, name: string): object {
  return {
    name,
    nameLocation: 'middle',
    nameGap: direction === 'x' ? 23 : 41,
    nameMoveOverlap: false,
    nameTextStyle: { color: palette.mutedText, fontSize: 11 },
    axisLine: { show: true, onZero: false, lineStyle: { color: palette.axis } },
    axisTick: { show: true, lineStyle: { color: palette.axis } },
    splitLine: { show: true, lineStyle: { color: palette.gridLine } },
  }
}

export const labelLook = ({ palette }: ChartStyle): object => ({
  color: palette.mutedText,
  fontSize: 11,
  hideOverlap: true,
})

const MAX_STEPS = 7

/** Widens a range to a few even steps of 1, 2 or 5 times a power of ten. */
export function withEvenTicks({ min, max }: Range): Range & { splitNumber: number } {
  for (let decade = 10 ** Math.floor(Math.log10((max - min) / MAX_STEPS)); ; decade *= 10) {
    for (const step of [decade, 2 * decade, 5 * decade]) {
      const range = roundedRange([min, max], step)
      const splitNumber = Math.round((range.max - range.min) / step)
      if (!(splitNumber > MAX_STEPS)) return { ...range, splitNumber }
    }
  }
}

export const linearAxis = (
  style: ChartStyle,
  direction: Direction,
  name: string,
  range: Range,
): Range & Record<string, unknown> => ({
  type: 'value',
  ...withEvenTicks(range),
  ...axisLook(style, direction, name),
  // ECharts would write 1000 as "1,000", which reads as one in Russian.
  axisLabel: { ...labelLook(style), formatter: (value: number) => String(+value.toFixed(2)) },
})

export const logAxis = (
  style: ChartStyle,
  direction: Direction,
  name: string,
  decades: Range,
): object => ({
  type: 'log',
  min: 10 ** decades.min,
  max: 10 ** decades.max,
  splitNumber: decades.max - decades.min,
  ...axisLook(style, direction, name),
  axisLabel: {
    ...labelLook(style),
    formatter: (value: number): string => {
      const exponent = Math.round(Math.log10(value))
      return Math.abs(Math.log10(value) - exponent) < 1e-6 ? powerOfTen(exponent) : ''
    },
  },
})

export const heightAxis = (style: ChartStyle, range: Range): object =>
  linearAxis(style, 'y', style.t('chart.axis.height'), range)

export function frequencyAxis(style: ChartStyle, frequenciesMHz: readonly number[]): Range {
  const range = roundedRange(frequenciesMHz, 2)
  return linearAxis(style, 'x', style.t('chart.axis.frequency'), range)
}
