import type { CustomSeriesOption, LineSeriesOption } from 'echarts'

/** x, y, and whatever else the tooltip needs. */
export type Datum = (number | null)[]

/** Standard deviations either side of the mean that hold 95 %. */
export const SIGMAS_IN_95 = 1.96

/** Unbroken runs of the items that pass. */
export function runsOf<T>(items: readonly T[], passes: (item: T, index: number) => boolean): T[][] {
  const runs: T[][] = []
  let open = false
  items.forEach((item, index) => {
    const passed = passes(item, index)
    if (passed && !open) runs.push([])
    if (passed) runs[runs.length - 1].push(item)
    open = passed
  })
  return runs
}

/** Runs of the items that fail, each reaching to its neighbours so that the curve has no hole. */
export const runsBetween = <T>(items: readonly T[], passes: (item: T) => boolean): T[][] =>
  runsOf(items, (_, index) =>
    items.slice(Math.max(0, index - 1), index + 2).some((i) => !passes(i)),
  )
    .flatMap((run) => splitBetweenPassing(run, passes))
    .filter((run) => run.some((item) => !passes(item)))

function splitBetweenPassing<T>(run: readonly T[], passes: (item: T) => boolean): T[][] {
  const parts: T[][] = [[]]
  run.forEach((item, index) => {
    if (index > 0 && passes(item) && passes(run[index - 1])) parts.push([])
    parts[parts.length - 1].push(item)
  })
  return parts
}

export interface LineLook {
  readonly name: string
  readonly colour: string
  readonly width: number
  readonly dash?: 'dashed' | 'dotted' | number[]
  /** Whether the pointer reads values off the line. */
  readonly readable?: boolean
}

const BREAK: Datum = [null, null]

/** One line, broken between its runs. No runs give no series, and so no legend entry. */
export function brokenLine(look: LineLook, runs: readonly Datum[][]): LineSeriesOption[] {
  if (runs.length === 0) return []
  // A run of one has no length to draw, so it alone shows its marker.
  const lone = new Set(runs.filter((run) => run.length === 1).flat())
  const data = runs.flatMap((run, index) => (index > 0 ? [BREAK, ...run] : run))
  const marker = (value: Datum): object =>
    lone.has(value)
      ? { value, symbol: 'circle', symbolSize: 4 }
      : { value, symbol: look.readable ? 'circle' : 'none', itemStyle: { color: 'transparent' } }
  return [
    {
      type: 'line',
      name: look.name,
      data: data.map(marker),
      symbol: 'none',
      symbolSize: 9,
      silent: !look.readable,
      emphasis: { disabled: true },
      itemStyle: { color: look.colour },
      lineStyle: { color: look.colour, width: look.width, type: look.dash ?? 'solid' },
      z: look.readable ? 5 : 4,
    },
  ]
}

/** Filled outlines, given in axis units. */
export function areas(name: string, fill: string, outlines: number[][][]): CustomSeriesOption[] {
  if (outlines.length === 0) return []
  return [
    {
      type: 'custom',
      name,
      clip: true,
      silent: true,
      itemStyle: { color: fill },
      data: outlines.map((outline) => outline[0]),
      renderItem: ({ dataIndex }, api) => ({
        type: 'polygon',
        shape: { points: outlines[dataIndex].map((corner) => api.coord(corner)) },
        style: { fill },
      }),
      z: 2,
    },
  ]
}
