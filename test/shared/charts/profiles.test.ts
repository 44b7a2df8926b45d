import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { collisionChart } from '../../../src-shared/charts/collisions'
import { densityChart } from '../../../src-shared/charts/density'
import { fixed, scientific } from '../../../src-shared/charts/labels'
import { runsBetween, runsOf } from '../../../src-shared/charts/series'
import { style, svgOf, valuesOf } from './drawing'

const NO_FITS = { two: null, four: null }
const THEORY = 'Theory (computed)'
const heightsOf = (chart, name) => valuesOf(chart, name)?.map(([, heightKm]) => heightKm)
const profile = (flags: number[]) =>
  flags.map((flag, index) => ({
    heightKm: 100 + 10 * index,
    perS: 2000,
    lowPerS: 500,
    highPerS: 8000,
    theoryPerS: 50,
    resolved: flag === 1,
    state: ['unresolved', 'resolved', 'inconsistent'][flag],
  }))

describe('ν(h)', () => {
  it('gives colour to resolved heights alone', () => {
    const chart = collisionChart(style, { collisions: profile([0, 1, 1, 0, 0]), fits: NO_FITS })
    expect(heightsOf(chart, 'Resolved')).toEqual([110, 120])
    expect(heightsOf(chart, 'Not resolved')).toEqual([100, 110, null, 120, 130, 140])
    expect(svgOf(chart)).toContain(style.palette.profile)
    expect(svgOf(chart)).not.toContain('Not a measurement')
  })

  it('never shows the prior as a measurement', () => {
    const svg = svgOf(collisionChart(style, { collisions: profile([0, 0, 0]), fits: NO_FITS }))
    expect(svg).toContain('Not a measurement')
    expect(svg).not.toContain(style.palette.profile)
    expect(svg).not.toContain('95 % interval')
  })

  it('leaves a hole where the recurrence turns negative', () => {
    const collisions = profile([1, 1, 1, 1, 1]).map((point, index) => ({
      ...point,
      perS: index === 2 ? null : point.perS,
      lowPerS: null,
      highPerS: null,
    }))
    const chart = collisionChart(style, { collisions, fits: NO_FITS })
    expect(heightsOf(chart, 'Resolved')).toEqual([100, 110, null, 130, 140])
    expect(chart.option.series.map(({ name }) => name)).toEqual(['Resolved', THEORY])
  })

  it('draws both fits, and survives one that runs away', () => {
    const fits = { two: [1, 200], four: [1, 0, 0, 2e6] }
    const chart = collisionChart(style, { collisions: profile([1, 1, 1, 1, 1, 1]), fits })
    const at100 = (name) => valuesOf(chart, name).find(([, heightKm]) => heightKm === 100)[0]
    expect(at100('2-term fit')).toBeCloseTo(1000, 6)
    expect(at100('4-term fit')).toBeCloseTo(1000, 6)
    expect(svgOf(chart)).not.toMatch(/NaN|Infinity/)
  })

  it('draws theory at every height, within the axis, and lets nobody read it as data', () => {
    const chart = collisionChart(style, { collisions: profile([0, 1, 0]), fits: NO_FITS })
    expect(valuesOf(chart, THEORY)).toEqual([100, 110, 120].map((heightKm) => [50, heightKm]))
    expect(chart.option.xAxis.min).toBe(10)
    expect(chart.option.series.find(({ name }) => name === THEORY).silent).toBe(true)
  })

  it('marks inconsistent values with crosses and words, and with no green or interval', () => {
    const chart = collisionChart(style, { collisions: profile([2, 2]), fits: NO_FITS })
    expect(chart.option.series.map(({ name }) => name)).toEqual(['Inconsistent', THEORY])
    expect(svgOf(chart)).toContain('Inconsistent: do not use')
    expect(svgOf(chart)).not.toContain(style.palette.profile)
  })

  it('does not carry an E-region fit into the F region', () => {
    const collisions = profile([1, 1, 1, ...Array(20).fill(0)])
    const chart = collisionChart(style, { collisions, fits: { two: [1, 200], four: null } })
    expect(Math.max(...heightsOf(chart, '2-term fit'))).toBe(130)
    const fitted = chart.table().rows.filter((row) => row[6] !== null)
    expect(fitted.map(([, heightKm]) => heightKm)).toEqual([100, 110, 120, 130])
  })

  it('says why it is empty', () => {
    const chart = collisionChart(style, { collisions: [], fits: NO_FITS })
    expect(chart.emptyReason.key).toBe('chart.empty.noCollisions')
  })
})

it('dashes the parts of N(h) that no echo sounded', () => {
  const density = [0, 1, 1, 0, 1, 1].map((flag, index) => ({
    heightKm: 100 + 10 * index,
    perCm3: 1e4 * (index + 1),
    sounded: flag === 1,
    heightSigmaKm: null,
  }))
  const chart = densityChart(style, density)
  expect(heightsOf(chart, 'Sounded')).toEqual([110, 120, null, 140, 150])
  expect(heightsOf(chart, 'Not sounded (modelled)')).toEqual([100, 110, null, 120, 130, 140])
  expect(svgOf(chart)).toContain('stroke-dasharray')
})

it('draws each step of a curve once, solid only if both its ends pass', () => {
  const steps = (runs) => runs.flatMap((run) => run.slice(1))
  fc.assert(
    fc.property(fc.array(fc.boolean()), (flags) => {
      const indices = flags.map((_, index) => index)
      const passes = (index) => flags[index]
      const solid = (index) => flags[index] && flags[index - 1]
      expect(steps(runsOf(indices, passes))).toEqual(indices.slice(1).filter(solid))
      expect(steps(runsBetween(indices, passes))).toEqual(indices.slice(1).filter((i) => !solid(i)))
    }),
    { seed: 1 },
  )
})

it('writes numbers, and a dash for what is not known', () => {
  expect([12345, 9.999e5, 0.02, null].map(scientific)).toEqual([
    '1.23×10⁴',
    '1.00×10⁶',
    '2.00×10⁻²',
    '—',
  ])
  expect([0, null, undefined, NaN].map((value) => fixed(value, 1))).toEqual(['0.0', '—', '—', '—'])
})
