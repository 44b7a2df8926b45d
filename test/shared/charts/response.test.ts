import { expect, it } from 'vitest'
import { responseChart } from '../../../src-shared/charts/response'
import { style, svgOf, valuesOf } from './drawing'

const curve = (elevationDeg, db) => ({
  elevationDeg,
  frequenciesMHz: [2, 8],
  responseDb: [db, db + 1],
  sigmaDb: [1, 5],
})

it('draws a curve for each elevation, with room for its 95 % band', () => {
  const chart = responseChart(style, { kind: 'table', curves: [curve(60, 0), curve(90, 10)] })
  expect(valuesOf(chart, '90°')).toEqual([
    [2, 10, 1],
    [8, 11, 5],
  ])
  expect(chart.option.yAxis.min).toBeLessThanOrEqual(1 - 9.8)
  expect(chart.option.yAxis.max).toBeGreaterThanOrEqual(11 + 9.8)
  expect(svgOf(chart).match(/<polygon/g)).toHaveLength(2)
})

it('says why a calibration of kind none has no plot', () => {
  expect(responseChart(style, { kind: 'none', curves: [] }).emptyReason.key).toBe(
    'chart.empty.noResponse',
  )
})
