import { expect, test } from 'vitest'
import { windowAt } from '../../../src-main/station/windows'
import { ALL_TIME, MIDNIGHT, MINUTE } from '../store/samples'
import { fakeWorkers, openStation, TORY, traceFile } from './fake-workers'

const ALL = { pathId: 1, ...ALL_TIME }

async function stationWith(minutes: number[]) {
  const workers = fakeWorkers()
  const station = openStation(workers)
  await station.importFiles([traceFile(minutes)], TORY)
  await station.whenIdle()
  return { station, sizes: workers.averagedSizes }
}

test('windows start at midnight, and the last of a day is cut short', () => {
  expect(windowAt(MIDNIGHT - 1, 7)).toEqual({ fromUtcMs: MIDNIGHT - 5 * MINUTE, toUtcMs: MIDNIGHT })
  expect(windowAt(MIDNIGHT, 7)).toEqual({ fromUtcMs: MIDNIGHT, toUtcMs: MIDNIGHT + 7 * MINUTE })
  for (const minutes of [1, 361, 2.5]) expect(() => windowAt(0, minutes)).toThrow('minutes')
})

test('an average is computed once, and again when members, settings or calibration change', async () => {
  const { station, sizes } = await stationWith([0, 5, 10, 15])
  const ask = async () => {
    await station.whenInverted(ALL)
    return station.averages.at(1, MIDNIGHT + MINUTE, 15)
  }
  await Promise.all([ask(), ask()])
  await station.importFiles([traceFile([20])], { pathId: 1 })
  await ask()
  expect(sizes).toEqual([3])
  await station.importFiles([traceFile([12])], { pathId: 1 })
  await ask()
  station.updatePath(1, { name: 'Tory', distanceKm: 120 })
  await ask()
  station.calibrations.addNone({ pathId: 1, validFromUtcMs: MIDNIGHT + MINUTE, validToUtcMs: null })
  expect(await ask()).toMatchObject({ soundingCount: 4, calibration: { id: 1 } })
  expect(sizes).toEqual([3, 4, 4, 3])
})

test('a window with a queued sounding has no average yet', async () => {
  const station = openStation(fakeWorkers((minute) => (minute === 5 ? 'hang' : 'answer')))
  await station.importFiles([traceFile([0, 5])], TORY)
  expect(await station.averages.at(1, MIDNIGHT, 15)).toMatchObject({ outcome: null })
})

test('a map has a column for each window with soundings, and thins a long range', async () => {
  const { station } = await stationWith([0, 5, 70, 130, 200, 500])
  const minutesOf = (map) => [...map.timesUtcMs].map((time) => (time - MIDNIGHT) / MINUTE)
  const map = await station.averages.map(ALL, 60)
  expect([minutesOf(map), map.heightCount, map.lgPerS[0]]).toEqual([[30, 90, 150, 210, 510], 2, 4])
  expect(minutesOf(await station.averages.map(ALL, 60, 3))).toEqual([30, 210, 510])
})
