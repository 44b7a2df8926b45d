import { describe, expect, it } from 'vitest'
import { amplitudeChart } from '../../../src-shared/charts/amplitude'
import { ionogramChart } from '../../../src-shared/charts/ionogram'
import { style, styleOf, svgOf, valuesOf } from './drawing'

const echo = (frequencyMHz, rest = {}) => ({
  frequencyMHz,
  delayMs: 500 / 299.792458,
  modelDelayMs: 1.7,
  amplitudeDb: 40,
  modelAmplitudeDb: 41,
  apexKm: 200,
  mode: 'O',
  hop: 1,
  layer: null,
  ...rest,
})
const points = [echo(3, { mode: null }), echo(4, { mode: 'X' }), echo(5, { hop: 2 })]

describe('the ionogram', () => {
  const chart = ionogramChart(style, { points, echoes: [], distanceKm: 300 })

  it('puts a group path of 500 km over 300 km at a height of 200 km', () => {
    expect(valuesOf(chart, 'O')[0][1]).toBeCloseTo(200, 9)
  })

  it('tells modes and hops apart without colour', () => {
    expect(
      chart.option.series.map(({ name, symbol, itemStyle }) => [
        name,
        symbol,
        itemStyle.color === 'transparent',
      ]),
    ).toEqual([
      ['O', 'circle', false],
      ['X', 'triangle', false],
      ['O, hop 2', 'circle', true],
    ])
  })

  it.each([null, 600])('shows delays when a distance of %s km gives no height', (distanceKm) => {
    const byDelay = ionogramChart(style, { points, echoes: [], distanceKm })
    expect(valuesOf(byDelay, 'O')[0][1]).toBeCloseTo(1.6678, 4)
    expect(svgOf(byDelay)).toContain('Delay, ms')
  })

  it('breaks the model at a gap, between layers and between modes', () => {
    const echoes = [
      ...[2, 2.1].map((f) => echo(f, { apexKm: 110 })),
      ...[2.2, 2.3, 5, 5.1].map((f) => echo(f)),
      ...[5.2, 5.3].map((f) => echo(f, { mode: 'X' })),
    ]
    const model = valuesOf(ionogramChart(style, { points, echoes, distanceKm: 0 }), 'Model')
    expect(model.map(([f]) => f)).toEqual([2, 2.1, null, 2.2, 2.3, null, 5, 5.1, null, 5.2, 5.3])
  })

  it('keeps two layers that overlap in frequency as two curves', () => {
    const echoes = [2, 2.1].flatMap((f) => [echo(f, { apexKm: 110 }), echo(f)])
    const model = valuesOf(ionogramChart(style, { points, echoes, distanceKm: 0 }), 'Model')
    expect(model.map(([f]) => f)).toEqual([2, 2.1, null, 2, 2.1])
  })

  it('sets sporadic E apart', () => {
    const mixed = ionogramChart(style, {
      points: [echo(2, { layer: 'Es' }), echo(3)],
      echoes: [],
      distanceKm: 0,
    })
    expect(valuesOf(mixed, 'Es (not used)').map(([f]) => f)).toEqual([2])
    expect(valuesOf(mixed, 'O').map(([f]) => f)).toEqual([3])
  })

  it('draws in Russian', () => {
    const svg = svgOf(ionogramChart(styleOf('ru'), { points, echoes: points, distanceKm: 0 }))
    expect(svg).toContain('Частота, МГц')
    expect(svg).not.toContain('NaN')
  })

  it('keeps markup in a tooltip as text', () => {
    const html = chart.option.tooltip.formatter({ seriesName: '<i>Торы</i>', value: [3, 200, 1.5] })
    expect(html).toBe('&lt;i&gt;Торы&lt;/i&gt;<br>3.000 MHz<br>h′ = 200.0 km<br>Delay 1.500 ms')
  })
})

describe('the amplitude chart', () => {
  it('claims field strength only on a calibrated path', () => {
    const svg = (calibrated) => svgOf(amplitudeChart(style, { points, echoes: points, calibrated }))
    expect(svg(true)).toContain('dB(µV/m)')
    expect(svg(false)).not.toContain('dB(µV/m)')
  })

  it('draws no missing amplitude as zero', () => {
    const silent = echo(2, { amplitudeDb: null })
    const chart = (points) => amplitudeChart(style, { points, echoes: [], calibrated: true })
    expect(valuesOf(chart([silent, echo(3)]), 'O')).toEqual([[3, 40]])
    expect(chart([silent]).emptyReason.key).toBe('chart.empty.noAmplitudes')
    expect(chart([]).emptyReason.key).toBe('chart.empty.noEchoes')
  })
})
