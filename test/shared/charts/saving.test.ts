import { expect, test } from 'vitest'
import { chartTable } from '../../../src-shared/charts/chart-table'
import { collisionChart } from '../../../src-shared/charts/collisions'
import { densityChart } from '../../../src-shared/charts/density'
import { figureSvg } from '../../../src-shared/charts/figure'
import { PALETTES } from '../../../src-shared/charts/palette'
import { brokenLine } from '../../../src-shared/charts/series'
import { style } from './drawing'

const SUBJECT = {
  pathName: '<i>Торы</i>\u0007',
  simulated: false,
  timeUtcMs: Date.UTC(2024, 6, 28),
}
const point = (heightKm, resolved) => ({
  heightKm,
  perS: 2000,
  lowPerS: 1000,
  highPerS: 4000,
  theoryPerS: 700,
  resolved,
  state: resolved ? 'resolved' : 'unresolved',
})
const PROFILE = {
  collisions: [point(100, true), point(150, true), point(200, false)],
  fits: { two: [2, 200], four: null },
}

function recordsOf(chart) {
  const { columns, rows } = chartTable(chart, SUBJECT)
  return [...rows].map((row) => Object.fromEntries(columns.map((name, i) => [name, row[i]])))
}

test('the table gives no number for what the prior decides', () => {
  expect(recordsOf(collisionChart(style, PROFILE))).toMatchObject([
    {
      height_km: 100,
      nu_per_s: 2000,
      nu_low95_per_s: 1000,
      resolved: true,
      two_term_fit_per_s: 1e4,
    },
    { path: SUBJECT.pathName, simulated: false, time_utc: new Date(SUBJECT.timeUtcMs) },
    {
      height_km: 200,
      nu_per_s: null,
      nu_low95_per_s: null,
      nu_high95_per_s: null,
      resolved: false,
      state: 'unresolved',
      theory_per_s: 700,
    },
  ])
  const density = [false, true].map((sounded, i) => ({
    heightKm: 100 + i,
    perCm3: 1e5,
    sounded,
    heightSigmaKm: 1,
  }))
  expect(recordsOf(densityChart(style, density))).toMatchObject([
    { density_per_cm3: null, modelled_density_per_cm3: 1e5, sounded: false },
    {
      density_per_cm3: 1e5,
      height_high95_km: expect.closeTo(102.96),
      plasma_frequency_mhz: expect.closeTo(2.84),
    },
  ])
})

test('without a table, the points of named lines are given under the names of their axes', () => {
  const series = brokenLine({ name: 'ray', colour: '#000000', width: 1 }, [[[1, 2]], [[3, 4]]])
  const option = { xAxis: { name: 'x, km' }, yAxis: { name: 'z, km' }, series }
  expect(recordsOf({ option })).toMatchObject([
    { series: 'ray', 'x, km': 1, 'z, km': 2 },
    { series: 'ray', 'x, km': 3, 'z, km': 4 },
  ])
})

test('a figure is the same from either theme, and its caption stays text', () => {
  const [dark, light] = [PALETTES.dark, PALETTES.light].map((palette) => {
    const { option } = collisionChart({ ...style, palette }, PROFILE)
    const figure = { title: 'ν & h', subject: SUBJECT, option, palette, width: 720, height: 400 }
    return figureSvg(style.t, figure).svg.replace(/zr\d+|cls-\d+/g, '')
  })
  expect(dark).toBe(light)
  expect(dark).toContain('&lt;i&gt;Торы&lt;/i&gt;  · 2024-07-28 00:00:00 UTC')
  expect(dark).not.toMatch(/SIMULATED|#[\da-f]{8}/)
})
