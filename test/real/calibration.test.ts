import { median } from 'd3-array'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { collisonde } from '../main/cli/run'
import { tempFolder } from '../main/store/samples'
import { realPath } from './data'

const hourOf = (timeUtc: string) => new Date(timeUtc).getUTCHours()

test('at Jicamarca, a calibration from the night shows the absorption of the day', async () => {
  const db = ['--db', join(tempFolder(), 'real.sqlite'), '--json']
  const json = async (...args) => (await collisonde(...args, ...db)).json()
  await json('import', realPath('sao/JI91J_20240511(132).SAO'))
  expect((await json('absorption')).soundings.flatMap((one) => one.absorption)).toEqual([])
  expect((await json('calibrate', 'nights')).calibrations).toMatchObject([{ kind: 'nights' }])

  const { soundings } = await json('absorption')
  const absorptionDb = (fromHour, toHour) =>
    median(
      soundings
        .filter(({ timeUtc }) => hourOf(timeUtc) >= fromHour && hourOf(timeUtc) < toHour)
        .flatMap(({ absorption }) => absorption)
        .filter(({ mode, frequencyMHz }) => mode === 'O' && frequencyMHz >= 4 && frequencyMHz <= 5),
      (band) => band.absorptionDb,
    )
  // Local time is UTC − 5 h: 19 to 23 h, and 9 to 15 h.
  const [eveningDb, dayDb] = [absorptionDb(0, 4), absorptionDb(14, 20)]
  expect(Math.abs(eveningDb)).toBeLessThan(8)
  expect(dayDb - eveningDb).toBeGreaterThan(22)
  expect(dayDb - eveningDb).toBeLessThan(38)

  const { averages } = await json('average')
  const resolvedOf = (outcomes) => {
    const points = outcomes.flatMap(({ collisions = [] }) => collisions)
    return `${points.filter(({ resolved }) => resolved).length} of ${points.length}`
  }
  const midday = averages.filter(({ fromUtc }) => hourOf(fromUtc) >= 14 && hourOf(fromUtc) < 20)
  expect(midday.map(({ ok }) => ok)).toEqual(Array(6).fill(true))
  console.info(
    `Absorption at 4–5 MHz: evening ${eveningDb.toFixed(1)} dB, day ${dayDb.toFixed(1)} dB.`,
    `Heights resolved: singly ${resolvedOf((await json('results')).soundings)},`,
    `hourly ${resolvedOf(averages)}.`,
  )
}, 600_000)
