import type { EChartsOption, SeriesOption } from 'echarts'
import type { CsvCell, CsvTable } from '../formats/write-csv'
import type { Chart, PlotSubject } from './chart'

export const listOf = <T>(value: T | readonly T[] | undefined): T[] =>
  value === undefined ? [] : ([value].flat() as T[])

interface Axis {
  readonly name?: string
  readonly type?: string
}

type Placed = SeriesOption & { readonly xAxisIndex?: number; readonly yAxisIndex?: number }

/** A datum is its values, or an object that holds them. */
function valuesOf(datum: unknown): unknown[] {
  if (Array.isArray(datum)) return datum
  return typeof datum === 'object' && datum && 'value' in datum ? listOf(datum.value) : []
}

/** A row for each point of a named line or set of markers, with a column for each named axis. */
function tableOfSeries(option: EChartsOption): CsvTable {
  const [xAxes, yAxes] = [listOf<Axis>(option.xAxis), listOf<Axis>(option.yAxis)]
  const drawn = listOf<Placed>(option.series).filter(
    ({ type }) => type === 'line' || type === 'scatter',
  )
  const named = drawn.filter(({ name }) => name)
  const series = (named.length > 0 ? named : drawn).map((one) => ({
    ...one,
    axes: [xAxes[one.xAxisIndex ?? 0], yAxes[one.yAxisIndex ?? 0]],
  }))
  const axes = [...new Set(series.flatMap((one) => one.axes))]
  const rows = series.flatMap((one) =>
    listOf<unknown>(one.data as unknown[]).flatMap((datum): CsvCell[][] => {
      const [x, y] = valuesOf(datum)
      if (!Number.isFinite(x) || !Number.isFinite(y)) return []
      const cells = axes.map((axis) => {
        const value = [x, y][one.axes.indexOf(axis)] as number | undefined
        return axis.type === 'time' && value !== undefined ? new Date(value) : value
      })
      return [[one.name, ...cells]]
    }),
  )
  return { columns: ['series', ...axes.map(({ name }) => name ?? '')], rows }
}

/** The plot's numbers. Each row says whose they are, so that pasted rows do not lose it. */
export function chartTable(
  chart: Extract<Chart, { option: EChartsOption }>,
  { pathName, simulated, timeUtcMs, note }: PlotSubject,
): CsvTable {
  const table = chart.table?.() ?? tableOfSeries(chart.option)
  const about: Record<string, CsvCell> = {
    ...(pathName !== null && { path: pathName }),
    simulated,
    ...(typeof timeUtcMs === 'number' && { time_utc: new Date(timeUtcMs) }),
    ...(note && { note }),
  }
  const added = Object.entries(about).filter(([column]) => !table.columns.includes(column))
  const cells = added.map(([, cell]) => cell)
  function* rows(): Generator<CsvCell[]> {
    for (const row of table.rows) yield [...cells, ...row]
  }
  return { columns: [...added.map(([column]) => column), ...table.columns], rows: rows() }
}
