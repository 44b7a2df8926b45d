import { readFileSync } from 'node:fs'
import { mean, range } from 'd3-array'
import { describe, expect, it } from 'vitest'
import { readSoundings } from '../../../src-shared/formats/read-soundings'
import { averageSoundings } from '../../../src-shared/inversion/average'
import { invertSounding } from '../../../src-shared/inversion/invert'
import { learnFromNights } from '../../../src-shared/inversion/night-calibration'
import { responseOfCalibration } from '../../../src-shared/inversion/response'
import { DB_PER_NEPER } from '../../../src-shared/model/units'
import { seededRandom } from '../../../src-shared/numerics/random'
import { collisionsFromTable } from '../../../src-shared/physics/profiles'
import { DEMO_SETTINGS, Simulator } from '../../../src-shared/simulation/day'
import { fadeDb } from '../../../src-shared/simulation/receiver'
import { loadCase } from '../cases'
import { membersOf } from '../days'
import { innerHeights, scoreCollisions } from '../random-worlds'

const CALIBRATED = { ...DEMO_SETTINGS, calibrated: true }
const invertedMembers = (simulator, timesUtcMs) =>
  membersOf(
    timesUtcMs.map((time) => simulator.at(time).sounding),
    simulator.settings,
  )
const hourUtcMs = (hour) => Date.UTC(2024, 2, 20) + hour * 3_600_000

describe('averaging against fading', () => {
  it('simulated Rayleigh levels keep their power, and are 2.5 dB low in decibels', () => {
    const random = seededRandom(1)
    const levelsDb = range(20_000).map(() => fadeDb(0, random))
    expect(mean(levelsDb, (db) => 10 ** (db / 10))).toBeCloseTo(1, 1)
    expect(mean(levelsDb)).toBeCloseTo(-2.51, 1)
  })

  it.each([2, 13])('the absorption of the hour from %d:00 is unbiased', (hour) => {
    const simulator = new Simulator(CALIBRATED, { calm: true, riceFactor: 0, hops: 1 })
    const times = range(hour, hour + 1, 1 / 30).map(hourUtcMs)
    const average = averageSoundings(invertedMembers(simulator, times), CALIBRATED)
    const truth = simulator.undisturbedAt(hourUtcMs(hour + 0.5)).collisions
    expect(scoreCollisions(average.collisions, truth).coverage).toBeGreaterThan(0.9)

    const { rays } = simulator.at(hourUtcMs(hour + 0.5))
    const errorsDb = average.absorption.map(({ frequencyMHz, mode, absorptionDb }) => {
      const ray = rays.find(
        (one) => one.mode === mode && Math.abs(one.frequencyMHz - frequencyMHz) < 0.01,
      )
      return ray && absorptionDb - DB_PER_NEPER * ray.absorptionNp
    })
    expect(Math.abs(mean(errorsDb))).toBeLessThan(0.5)
  })

  it('four soundings in strong absorption average to their own mean loss', () => {
    const simulator = new Simulator(CALIBRATED, { calm: true })
    const members = invertedMembers(simulator, [10, 10.25, 10.5, 10.75].map(hourUtcMs))
    const isLow = ({ mode, frequencyMHz }) => mode === 'O' && frequencyMHz < 3
    const singlesDb = members
      .flatMap(({ inversion }) => inversion.echoes.filter(isLow))
      .map((echo) => echo.absorptionDb)
    const { absorption } = averageSoundings(members, CALIBRATED)
    expect(
      Math.abs(mean(absorption.filter(isLow), (band) => band.absorptionDb) - mean(singlesDb)),
    ).toBeLessThan(0.6)
  })

  it('one sounding is the same model with one time', () => {
    const members = invertedMembers(new Simulator(CALIBRATED), [hourUtcMs(1)])
    const [{ inversion }] = members
    const average = averageSoundings(members, CALIBRATED)
    expect(average.collisions).toEqual(inversion.collisions)
    expect(average.lowerLossDb).toEqual(inversion.lowerLossDb)
  })

  it.each([
    ['paper', 0.025],
    ['uncalibrated', 0.15],
  ])('%s, hour after hour, keeps its ν and fails no check', (name, limitDex) => {
    const { sounding, settings, collisions, rays } = loadCase(name)
    const copies = range(5).map((hour) => ({ ...sounding, timeUtcMs: hourUtcMs(hour) }))
    const average = averageSoundings(membersOf(copies, settings), settings)
    expect(average.checks).toEqual([])
    const inner = average.collisions.filter(
      innerHeights(rays.map((ray) => ({ apexKm: ray.apex_km }))),
    )
    expect(scoreCollisions(inner, collisionsFromTable(collisions)).rmsDex).toBeLessThan(limitDex)
  })

  it('the lower loss of two soundings is the mean of their own', async () => {
    const file = (name) => readFileSync(`test/fixtures/equipment/two-soundings.${name}`)
    const settings = JSON.parse(file('path.json').toString())
    const members = membersOf((await readSoundings(file('csv'))).soundings, settings)
    const ownDb = mean(members, ({ inversion }) => inversion.lowerLossDb.value)
    expect(Math.abs(averageSoundings(members, settings).lowerLossDb.value - ownDb)).toBeLessThan(
      0.4,
    )
  })
})

describe('calibration', () => {
  const settings = { ...DEMO_SETTINGS, calibrated: false }
  const simulator = new Simulator(settings, { calm: true, riceFactor: 10, seed: 3 })
  const { responseDb } = simulator.reception

  it('nights give the response, within its own uncertainty', () => {
    const members = invertedMembers(simulator, range(-4, 3, 0.25).map(hourUtcMs))
    const [curve] = learnFromNights(members, settings).calibration.curves
    const sigmas = curve.frequenciesMHz.map(
      (f, i) => Math.abs(curve.responseDb[i] - responseDb(f)) / curve.sigmaDb[i],
    )
    expect(Math.max(...sigmas)).toBeLessThan(3)
    expect(mean(curve.sigmaDb)).toBeLessThan(1.5)
  })

  it('daytime soundings teach nothing', () => {
    const members = invertedMembers(simulator, range(10, 12, 0.2).map(hourUtcMs))
    expect(() => learnFromNights(members, settings)).toThrow('failure.tooFewNights')
  })

  it('a measured table narrows the intervals, and gives absorption only inside its band', () => {
    const frequenciesMHz = range(1, 6.01, 0.1)
    const curve = {
      elevationDeg: null,
      frequenciesMHz,
      responseDb: frequenciesMHz.map(responseDb),
      sigmaDb: frequenciesMHz.map(() => 0.2),
    }
    const { sounding, medium } = simulator.at(hourUtcMs(15))
    const without = invertSounding(sounding, settings)
    const result = invertSounding(sounding, settings, {
      calibration: { kind: 'table', curves: [curve] },
    })
    const [before, after] = [without, result].map(({ collisions }) =>
      scoreCollisions(collisions, medium.collisions),
    )
    expect(after.halfWidthDex).toBeLessThan(before.halfWidthDex)
    expect(after.coverage).toBeGreaterThan(0.8)
    for (const { frequencyMHz, hop, absorptionDb } of result.echoes)
      expect(absorptionDb !== null).toBe(hop === 1 && frequencyMHz <= 6.001)
  })

  it('a survey is linear between its elevations, and less certain beyond them', () => {
    const curve = (elevationDeg, db) => ({
      elevationDeg,
      frequenciesMHz: [2, 4],
      responseDb: [db, db + 2],
      sigmaDb: [0.5, 0.5],
    })
    const response = responseOfCalibration({
      kind: 'table',
      curves: [curve(60, -10), curve(80, -6)],
    })
    expect(response(3, 70)).toEqual({ db: -7, sigmaDb: 0.5 })
    expect(response(3, 90).db).toBe(-5)
    expect(response(3, 90).sigmaDb).toBeGreaterThan(1)
    expect(response(4.1, 70)).toBeNull()
  })
})
