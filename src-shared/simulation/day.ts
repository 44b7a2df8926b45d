import { range } from 'd3-array'
import type { Coordinates, PathSettings, ResolvedPath } from '../model/path'
import type { LandedRay } from '../model/ray'
import type { TraceSounding } from '../model/sounding'
import { MINUTE_MS } from '../model/time'
import { DB_PER_NEPER } from '../model/units'
import { landedRays, modesOf, type Medium } from '../physics/forward'
import { resolvePath } from '../physics/resolve-path'
import { seededRandom, type Random } from '../numerics/random'
import { IDEAL_EQUIPMENT, randomEquipment, type Equipment } from './equipment'
import {
  BROADCAST_BANDS_MHZ,
  noiseDbuvmAt,
  randomResponse,
  receive,
  THRESHOLD_DB,
  type Reception,
} from './receiver'
import { focusingDb } from './waves'
import { CALM_WORLD, randomWorld, STREAMS, type World } from './world'

export interface SimulationOptions extends Partial<Reception> {
  readonly seed?: number
  readonly firstMHz?: number
  readonly lastMHz?: number
  readonly stepMHz?: number
  readonly hops?: number
  /** Plain layers without waves, slight fading, low noise and a smooth antenna. */
  readonly calm?: boolean
}

export interface SimulatedSounding {
  readonly sounding: TraceSounding
  /** The truth: the ionosphere over the midpoint, as the waves have left it. */
  readonly medium: Medium
  /** Its rays before focusing and the receiver, less the later hops that are far too weak. */
  readonly rays: readonly LandedRay[]
}

/** Where the Sun is taken from when the path has no coordinates: noon falls at 12:00 UTC. */
const DEFAULT_PLACE: Coordinates = { latitudeDeg: 50, longitudeDeg: 0 }

/** Focusing and fading together hardly ever lift an echo by more. */
const MOST_LUCK_DB = 20

const CALM_RECEPTION = { riceFactor: 30, noiseDbuvm: -5, groundLossDb: 2.5 }

/** Fading of about 4 dB, and a threshold near 15 dB(µV/m) that falls with frequency. */
const randomReception = (random: Random): typeof CALM_RECEPTION & Partial<Reception> => ({
  riceFactor: random.uniform(1.9, 2.9),
  coherenceMHz: 0.1,
  noiseDbuvm: random.uniform(5.5, 9.5),
  noiseDbPerDecade: random.uniform(-16, -8),
  groundLossDb: random.uniform(3, 5.5),
  missedShare: 0.04,
})

/** A sounder on a path. A sounding depends on its time and the seed alone, not on earlier ones. */
export class Simulator {
  readonly reception: Reception
  readonly frequenciesMHz: readonly number[]
  private readonly seed: number
  private readonly hops: number
  private readonly world: World
  private readonly equipment: Equipment

  constructor(
    readonly settings: PathSettings,
    options: SimulationOptions = {},
  ) {
    const {
      seed = 1,
      firstMHz = 1.5,
      lastMHz = 11,
      stepMHz = 0.1,
      hops = 2,
      calm = false,
      ...reception
    } = options
    this.seed = seed
    this.hops = hops
    this.frequenciesMHz = range(firstMHz, lastMHz + stepMHz / 2, stepMHz).map((f) => +f.toFixed(6))
    this.world = calm ? CALM_WORLD : randomWorld(seed)
    const random = seededRandom(seed, STREAMS.station)
    const surroundings = calm ? CALM_RECEPTION : randomReception(random)
    if (settings.calibrated) this.equipment = IDEAL_EQUIPMENT
    else if (calm)
      this.equipment = { ...IDEAL_EQUIPMENT, responseDb: randomResponse(seededRandom(seed)) }
    else this.equipment = randomEquipment(random)
    this.reception = {
      ...surroundings,
      responseDb: this.equipment.responseDb,
      delaySigmaMs: settings.delaySigmaMs ?? 0.005,
      jammedMHz: BROADCAST_BANDS_MHZ,
      burstShare: 0.01,
      ...reception,
    }
  }

  pathAt(timeUtcMs: number): ResolvedPath {
    return resolvePath(this.settings, undefined, timeUtcMs).path
  }

  /** The ionosphere that a sounding at this time meets. */
  mediumAt(timeUtcMs: number): Medium {
    return this.world.mediumAt(this.placeAt(timeUtcMs), timeUtcMs)
  }

  /** The ionosphere without its waves: the truth for a mean over an hour. */
  undisturbedAt(timeUtcMs: number): Medium {
    return this.world.undisturbedAt(this.placeAt(timeUtcMs), timeUtcMs)
  }

  /** `reception`, with the focusing and the gain of this moment. */
  receptionAt(timeUtcMs: number): Reception {
    const { reception, equipment, world } = this
    const { distanceKm } = this.pathAt(timeUtcMs)
    const driftDb = equipment.driftDb(timeUtcMs)
    return {
      excessDb: (ray) =>
        focusingDb(world.waves, ray, distanceKm, timeUtcMs) + equipment.patternDb(ray),
      ...reception,
      responseDb: (frequencyMHz) => reception.responseDb(frequencyMHz) + driftDb,
    }
  }

  at(timeUtcMs: number): SimulatedSounding {
    const path = this.pathAt(timeUtcMs)
    const medium = this.mediumAt(timeUtcMs)
    const firstHops = modesOf(path).flatMap((mode) =>
      this.frequenciesMHz.map((mhz) => landedRays(path, medium, mhz, mode)),
    )
    const laterHops = range(2, this.hops + 1).flatMap((hop) =>
      firstHops.flatMap((found) => {
        const first = found.find((ray) => this.mayBeHeard(ray, hop))
        return first ? landedRays(path, medium, first.frequencyMHz, first.mode, hop) : []
      }),
    )
    const rays = [...firstHops.flat(), ...laterHops]
    const points = receive(
      rays,
      this.receptionAt(timeUtcMs),
      seededRandom(this.seed, Math.round(timeUtcMs / 1000)),
    )
    return { sounding: { kind: 'trace', timeUtcMs, points, simulated: true }, medium, rays }
  }

  /** Whether a first hop's frequency is worth tracing over more hops, each as absorbing. */
  private mayBeHeard(ray: LandedRay, hop: number): boolean {
    const lossDb = (hop - 1) * (DB_PER_NEPER * ray.absorptionNp + this.reception.groundLossDb)
    const dbuvm = ray.amplitudeDbuvm - 20 * Math.log10(hop) - lossDb
    return dbuvm + MOST_LUCK_DB > noiseDbuvmAt(this.reception, ray.frequencyMHz) + THRESHOLD_DB
  }

  private placeAt(timeUtcMs: number): Coordinates {
    return this.pathAt(timeUtcMs).midpoint ?? DEFAULT_PLACE
  }
}

export const dayTimesUtcMs = (dayStartUtcMs: number, intervalMinutes: number): number[] =>
  range(0, 1440, intervalMinutes).map((minutes) => dayStartUtcMs + minutes * MINUTE_MS)

export const DEMO_SETTINGS: PathSettings = {
  name: 'Demo (simulated)',
  transmitter: { latitudeDeg: 52.7, longitudeDeg: 13.2 },
  receiver: { latitudeDeg: 52.1, longitudeDeg: 14.3 },
  powerW: 1000,
  calibrated: false,
}
const DEMO_DAY_UTC_MS = Date.UTC(2024, 6, 28)

/** A summer day on a 100 km path with an unknown antenna, with a sounding every 15 minutes. */
export function simulateDemoDay(): { settings: PathSettings; soundings: TraceSounding[] } {
  const simulator = new Simulator(DEMO_SETTINGS)
  const soundings = dayTimesUtcMs(DEMO_DAY_UTC_MS, 15).map((time) => simulator.at(time).sounding)
  return { settings: DEMO_SETTINGS, soundings }
}
