import { deviation, extent, max, mean, median, min, range } from 'd3-array'
import { describe, expect, it } from 'vitest'
import { HOUR_MS, MINUTE_MS } from '../../../src-shared/model/time'
import { seededRandom } from '../../../src-shared/numerics/random'
import { solarZenithDeg } from '../../../src-shared/physics/sun'
import { theoryPerS } from '../../../src-shared/physics/theory'
import { collisionsIn } from '../../../src-shared/simulation/atmosphere'
import { DEMO_SETTINGS, Simulator } from '../../../src-shared/simulation/day'
import { receive } from '../../../src-shared/simulation/receiver'
import { loadDay } from '../days'
import { rms } from '../random-worlds'

const reference = loadDay('equinox')
const { settings, dayUtcMs } = reference
const [NOON_MS, NIGHT_MS] = [5, 17].map((hour) => dayUtcMs + hour * HOUR_MS)
const STATIONS = range(1, 21).map((seed) => new Simulator(settings, { seed }))

function expectWithin(values, low, high) {
  const [least, most] = extent([values].flat())
  expect(least).toBeGreaterThan(low)
  expect(most).toBeLessThan(high)
}

/** What can be told of a day from its first-hop O echoes, and the response of its antenna. */
function hardnessOf(soundings, responseDb) {
  const echoes = soundings.flatMap(({ timeUtcMs, points }) =>
    points
      .filter(({ mode, hop }) => mode === 'O' && hop === 1)
      .map((point) => ({
        ...point,
        minute: (timeUtcMs - dayUtcMs) / MINUTE_MS,
        channel: Math.round(point.frequencyMHz / 0.05),
        dbuvm: point.amplitudeDb - responseDb(point.frequencyMHz),
      })),
  )
  const byPlace = new Map(echoes.map((echo) => [`${echo.minute} ${echo.channel}`, echo]))
  const changes = (key, minutes, channels) =>
    echoes
      .map(
        (echo) =>
          byPlace.get(`${echo.minute + minutes} ${echo.channel + channels}`)?.[key] - echo[key],
      )
      .filter(Number.isFinite)
  return {
    fadingDb: deviation(changes('dbuvm', 0, 2)) / Math.SQRT2,
    neighbourFadingDb: deviation(changes('dbuvm', 0, 1)) / Math.SQRT2,
    wanderMs: median(changes('delayMs', 15, 0), Math.abs),
  }
}

describe('against a day from an independent tracer', () => {
  const minutes = range(0, 1440, 120).flatMap((minute) => [minute, minute + 15])
  const times = minutes.map((minute) => dayUtcMs + minute * MINUTE_MS)
  const [{ frequenciesMHz, responseDb }] = reference.calibration.curves
  const theirResponseDb = (mhz) => responseDb[frequenciesMHz.findIndex((at) => at > mhz - 1e-6)]
  const theirs = hardnessOf(reference.soundings, theirResponseDb)
  const measure = (options) => {
    const simulator = new Simulator(settings, {
      ...{ hops: 1, stepMHz: 0.05, jammedMHz: [], burstShare: 0 },
      ...options,
    })
    const soundings = times.map((time) => simulator.at(time).sounding)
    return hardnessOf(soundings, simulator.reception.responseDb)
  }

  it.each([1, 2, 3])('seed %i fades and wanders as much', (seed) => {
    const ours = measure({ seed })
    expectWithin(ours.fadingDb / theirs.fadingDb, 0.9, 1.1)
    expectWithin(ours.neighbourFadingDb / theirs.neighbourFadingDb, 0.9, 1.1)
    expectWithin(ours.wanderMs / theirs.wanderMs, 0.8, 1.6)
  })

  it.each([2, 4, 8])('echoes at %i MHz are lost below a like threshold', (frequencyMHz) => {
    const theirDbuvm =
      min(
        reference.soundings.flatMap(({ points }) => points),
        (point) => (point.frequencyMHz === frequencyMHz ? point.amplitudeDb : NaN),
      ) - theirResponseDb(frequencyMHz)
    const rays = range(0, 40, 0.05).map((amplitudeDbuvm) => ({
      frequencyMHz,
      hop: 1,
      amplitudeDbuvm,
    }))
    const oursDbuvm = STATIONS.map(({ reception }) => {
      const points = receive(rays, reception, seededRandom(1))
      return min(points, (point) => point.amplitudeDb) - reception.responseDb(frequencyMHz)
    })
    expectWithin(mean(oursDbuvm) - theirDbuvm, -1, 1)
  })

  it('a calm world does not', () => {
    const calm = measure({ calm: true })
    expect(calm.fadingDb).toBeLessThan(0.6 * theirs.fadingDb)
    expect(calm.wanderMs).toBeLessThan(0.5 * theirs.wanderMs)
  })
})

it('gives a sounding by its time and the seed alone', () => {
  const sounder = (seed) => new Simulator(DEMO_SETTINGS, { seed, stepMHz: 0.5 })
  const used = sounder(4)
  used.at(NIGHT_MS)
  expect(used.at(NOON_MS).sounding).toEqual(sounder(4).at(NOON_MS).sounding)
  expect(used.at(NOON_MS).rays).not.toEqual(sounder(5).at(NOON_MS).rays)
})

describe('focusing', () => {
  const times = range(0, 1440, 17).map((minute) => dayUtcMs + minute * MINUTE_MS)
  const calibrated = range(1, 21).map(
    (seed) => new Simulator({ ...settings, calibrated: true }, { seed }),
  )
  const gainsDb = ({ hop = 1, apexKm = 240, laterMs = 0 }) =>
    calibrated.flatMap((simulator) =>
      times.map((time) =>
        simulator
          .receptionAt(time + laterMs)
          .excessDb({ hop, apexKm, delayMs: 2.2 * hop, elevationDeg: 80 }),
      ),
    )
  const usual = gainsDb({})
  const correlation = (others) =>
    mean(others, (db, i) => db * usual[i]) / (rms(others) * rms(usual))

  it('is about 0.7 dB over one hop and 2 dB over two, and spares the E region', () => {
    expectWithin(rms(usual), 0.6, 0.9)
    expectWithin(rms(gainsDb({ hop: 2 })), 1.7, 2.4)
    expect(rms(gainsDb({ apexKm: 105 }))).toBeLessThan(0.15)
  })

  it('is shared over some 25 km and a few minutes', () => {
    expect(correlation(gainsDb({ apexKm: 250 }))).toBeGreaterThan(0.85)
    expect(correlation(gainsDb({ apexKm: 290 }))).toBeLessThan(0.1)
    expect(correlation(gainsDb({ laterMs: MINUTE_MS }))).toBeGreaterThan(0.95)
    expect(correlation(gainsDb({ laterMs: 10 * MINUTE_MS }))).toBeLessThan(0.1)
  })
})

describe('the equipment', () => {
  const ray = { hop: 1, apexKm: 60, delayMs: 0.5, mode: 'O', elevationDeg: 90 }
  const traitsOf = (simulator) => {
    const { responseDb, excessDb } = simulator.receptionAt(NOON_MS)
    return {
      rippleDb: rms(
        range(3, 10, 0.1).map(
          (mhz) => responseDb(mhz) - (responseDb(mhz - 0.5) + responseDb(mhz + 0.5)) / 2,
        ),
      ),
      modeDb: Math.abs(excessDb({ ...ray, mode: 'X' }) - excessDb(ray)),
      slantDb: excessDb(ray) - excessDb({ ...ray, elevationDeg: 60 }),
      driftDb: deviation(range(48), (hour) =>
        simulator.receptionAt(dayUtcMs + hour * HOUR_MS).responseDb(4),
      ),
    }
  }

  it('of an uncalibrated path ripples, prefers a mode and the zenith, and drifts', () => {
    const traits = STATIONS.map(traitsOf)
    const all = (key) => traits.map((one) => one[key])
    expectWithin(all('rippleDb'), 1, 3.5)
    expectWithin(all('modeDb'), 0.4, 1.5)
    expectWithin(all('slantDb'), 0.35, 1.5)
    expectWithin(all('driftDb'), 0.4, 0.8)
  })

  it('of a calibrated path is ideal', () => {
    const traits = traitsOf(new Simulator({ ...settings, calibrated: true }))
    expectWithin(Object.values(traits), -0.01, 0.01)
  })
})

describe('the undisturbed ionosphere', () => {
  const profiles = (timeUtcMs) => STATIONS.map((one) => one.undisturbedAt(timeUtcMs).density)
  const valleyShare = (density) =>
    min(range(112, 170), (km) => density.at(km)) / density.peaks[0].perCm3

  it('has a D ledge, a steep E base and a shallow valley by day', () => {
    const noon = profiles(NOON_MS)
    expectWithin(
      noon.map((density) => density.at(80)),
      300,
      1200,
    )
    expectWithin(
      noon.map((density) => density.at(80) / density.at(74)),
      1.3,
      2.5,
    )
    expectWithin(
      noon.map((density) => density.at(100) / density.at(85)),
      15,
      300,
    )
    expectWithin(noon.map(valleyShare), 0.8, 0.99)
  })

  it('keeps an E layer of 2000 to 3000 electrons a cm³ at night, under a deep valley', () => {
    const night = profiles(NIGHT_MS)
    expectWithin(
      night.map((density) => density.peaks[0].perCm3),
      2000,
      3100,
    )
    expectWithin(night.map(valleyShare), 0.2, 0.8)
  })

  it('is the mean of what the soundings meet', () => {
    const [simulator] = STATIONS
    const logRatios = range(0, 1440, 10).map((minute) => {
      const time = dayUtcMs + minute * MINUTE_MS
      return Math.log(
        simulator.mediumAt(time).density.at(230) / simulator.undisturbedAt(time).density.at(230),
      )
    })
    expectWithin(rms(logRatios), 0.05, 0.15)
    expectWithin(mean(logRatios), -0.01, 0.01)
  })

  it.each([-78, -12, 0, 70])('is sound at latitude %i in every season', (latitudeDeg) => {
    for (const [seed, day] of range(0, 365, 14.3).entries()) {
      const simulator = new Simulator(
        { distanceKm: 0, receiver: { latitudeDeg, longitudeDeg: 20 } },
        { seed },
      )
      const { density, collisions } = simulator.mediumAt(dayUtcMs + day * 24 * HOUR_MS)
      expectWithin(density.peaks.at(-1).heightKm, 230, 380)
      expectWithin(density.peaks.at(-1).perCm3, 1e5, 1.6e6)
      const logs = range(60, 400, 5).map((km) => Math.log10(collisions(km)))
      expect(logs.every((log) => log > 1 && log < 8)).toBe(true)
    }
  })
})

describe('the true collision frequency', () => {
  it('is within a factor of 1.5 of the gas-kinetic theory before its own factor', () => {
    const air = { exosphereKelvin: 1035, mesopauseKelvin: 185, electronExcessKelvin: 800 }
    const perCm3At = (km) => 1 + 8e5 * Math.exp(-(((km - 280) / 90) ** 2))
    const collisions = collisionsIn(air, perCm3At, () => 1)
    const ratios = range(60, 400, 5).map((km) => collisions(km) / theoryPerS(km, perCm3At(km), 40))
    expectWithin(ratios, 1 / 1.5, 1.5)
  })

  it('strays from theory both ways, by seed and by height', () => {
    const dexes = STATIONS.map((simulator) => {
      const { density, collisions } = simulator.undisturbedAt(NOON_MS)
      const zenithDeg = solarZenithDeg(settings.receiver, NOON_MS)
      return range(120, 320, 10).map((km) =>
        Math.log10(collisions(km) / theoryPerS(km, density.at(km), zenithDeg)),
      )
    })
    expectWithin(rms(dexes.flat()), 0.18, 0.3)
    expectWithin(max(dexes.flat()), 0.35, 0.6)
    expectWithin(min(dexes.flat()), -0.6, -0.35)
    expect(median(dexes, (one) => max(one) - min(one))).toBeGreaterThan(0.25)
  })
})
