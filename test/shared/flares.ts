import { range } from 'd3-array'
import { AbsorptionWatch } from '../../src-shared/alerts/absorption-watch'
import { DEFAULT_THRESHOLDS } from '../../src-shared/alerts/thresholds'
import { seededRandom } from '../../src-shared/numerics/random'
import { landedRays } from '../../src-shared/physics/forward'
import { chapmanSumPerCm3 } from '../../src-shared/physics/chapman'
import { densityFromTable } from '../../src-shared/physics/profiles'
import { DEMO_SETTINGS, Simulator } from '../../src-shared/simulation/day'
import { receive } from '../../src-shared/simulation/receiver'

export const MINUTE_MS = 60_000
export const DAY_START_MS = Date.UTC(2024, 6, 28)

const HEIGHTS_KM = range(45, 500)

/** Rays through the world of this seed, with so many more electrons in its D region. */
export function raysAt(minute: number, extraPerCm3 = 0, worldSeed = 1) {
  const simulator = new Simulator(DEMO_SETTINGS, { seed: worldSeed, riceFactor: 0 })
  const timeUtcMs = DAY_START_MS + minute * MINUTE_MS
  const path = simulator.pathAt(timeUtcMs)
  const quiet = simulator.mediumAt(timeUtcMs)
  const flare = [{ peakPerCm3: extraPerCm3, peakKm: 80, scaleKm: 5 }]
  const values = HEIGHTS_KM.map((km) => quiet.density.at(km) + chapmanSumPerCm3(flare, km))
  const medium = { ...quiet, density: densityFromTable({ heightsKm: HEIGHTS_KM, values }) }
  const rays = (['O', 'X'] as const).flatMap((mode) =>
    simulator.frequenciesMHz.flatMap((f) => landedRays(path, medium, f, mode, 1)),
  )
  return { timeUtcMs, rays, reception: simulator.receptionAt(timeUtcMs) }
}

/** A flare's share of its peak: it rises for 6 minutes, and decays by e in 15. */
export const flareShare = (minutes: number) =>
  minutes <= 0 ? 0 : minutes < 6 ? minutes / 6 : Math.exp((6 - minutes) / 15)

/** Under Rayleigh fading, the deepest there is. */
export const faded = ({ timeUtcMs, rays, reception }, seed = 1) => ({
  kind: 'trace' as const,
  timeUtcMs,
  simulated: true,
  points: receive(rays, reception, seededRandom(seed, timeUtcMs / 1000)),
})

export function noticesOf(soundings, thresholds = {}) {
  const watch = new AbsorptionWatch()
  return soundings.flatMap((sounding) => {
    const notice = watch.observe(sounding, { ...DEFAULT_THRESHOLDS, ...thresholds })
    return notice ? [{ timeUtcMs: sounding.timeUtcMs, level: notice.level, ...notice.message }] : []
  })
}

/** A plain trace from 2 to 8 MHz, weakened by `lossDb` and with no echo below `lowestMHz`. */
export const flatTrace = (timeUtcMs: number, { lossDb = 0, lowestMHz = 2, topMHz = 8 } = {}) => ({
  kind: 'trace' as const,
  timeUtcMs,
  points: range(2, 8.1, 0.25)
    .filter((frequencyMHz) => frequencyMHz >= lowestMHz && frequencyMHz <= topMHz)
    .map((frequencyMHz) => ({
      frequencyMHz,
      delayMs: 1.6 + frequencyMHz / 10,
      amplitudeDb: 50 - lossDb,
      mode: 'O' as const,
      hop: 1,
      layer: null,
    })),
})
