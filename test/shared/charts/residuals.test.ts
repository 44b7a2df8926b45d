import { expect, it } from 'vitest'
import { ionogramChart } from '../../../src-shared/charts/ionogram'
import { ordinateFor, wholeView } from '../../../src-shared/charts/ionogram-view'
import { residualChart } from '../../../src-shared/charts/residuals'
import { style, svgOf, valuesOf } from './drawing'

const echo = (frequencyMHz, mode, hop, amplitudeDb) => ({
  frequencyMHz,
  mode,
  hop,
  apexKm: 200,
  delayMs: 2 * hop,
  modelDelayMs: 2 * hop - 0.01,
  amplitudeDb,
  modelAmplitudeDb: 40,
})
const echoes = [echo(3, 'O', 1, 42), echo(4, 'X', 1, null), echo(5, 'O', 2, 10)]

it('gives measured less modelled by mode and hop, and no zero for a missing amplitude', () => {
  const chart = residualChart(style, echoes, 'amplitude')
  expect(['O', 'X', 'O, hop 2'].map((name) => valuesOf(chart, name))).toEqual([
    [[3, 2]],
    undefined,
    [[5, -30]],
  ])
  expect(chart.option.yAxis).toMatchObject({ min: -30, max: 30 })
  expect(chart.table().rows.at(-1)).toEqual([5, 'O', 2, -30])
  expect(residualChart(style, [echoes[1]], 'amplitude').emptyReason).toBeDefined()
})

it('gives the delay’s in microseconds', () => {
  const chart = residualChart(style, echoes, 'delay')
  expect(valuesOf(chart, 'X')).toEqual([[4, expect.closeTo(10, 6)]])
  expect(svgOf(chart)).toContain('Residual, µs')
})

it('lays recorded echoes and their model together at the true height, under a clock offset', () => {
  const points = [{ ...echoes[0], delayMs: 2.3, layer: null }]
  const ordinate = ordinateFor(points, 0, 0.3)
  const frame = { ordinate, view: wholeView(points, null, ordinate) }
  const modelled = [{ ...echoes[0], modelDelayMs: 2 }]
  const chart = ionogramChart(style, { points, echoes: modelled, distanceKm: 0, frame })
  // Light goes 299.79 km in a millisecond, and the echo takes two, up and down.
  const place = [3, expect.closeTo(299.79, 2), expect.closeTo(2.3, 9)]
  expect([valuesOf(chart, 'O'), valuesOf(chart, 'Model')]).toEqual([[place], [place]])
  expect([...chart.table().rows].map((row) => row.slice(1, 4))).toEqual(
    Array(2).fill([place[0], place[2], place[1]]),
  )
  expect(ordinate.delayMsAt(299.792458)).toBeCloseTo(2.3, 9)
  expect(ordinateFor(points, 0, 5).byHeight).toBe(false)
})
