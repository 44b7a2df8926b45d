import { range } from 'd3-array'
import type { Coordinates, PathSettings, ResolvedPath } from '../model/path'
import type { LandedRay } from '../model/ray'
import type { TraceSounding } from '../model/sounding'
import { MINUTE_MS } from '../model/time'
import { landedRays, modesOf, type Medium } from '../physics/forward'
import { resolvePath } from '../physics/resolve-path'
import { mediumAt } from './ionosphere'
import { seededRandom } from '../numerics/random'
import { BROADCAST_BANDS_MHZ, randomResponse, receive, type Reception } from './receiver'

export interface SimulationOptions extends Partial<Reception> {
  readonly seed?: number
  readonly firstMHz?: number
  readonly lastMHz?: number
  readonly stepMHz?: number
  readonly hops?: number
}

export interface SimulatedSounding {
  readonly sounding: TraceSounding
  /** The truth: the ionosphere, and its rays before the receiver. */
  readonly medium: Medium
  readonly rays: readonly LandedRay[]
}

/** Where the Sun is taken from when the path has no coordinates: noon falls at 12:00 UTC. */
const DEFAULT_PLACE: Coordinates = { latitudeDeg: 50, longitudeDeg: 0 }

/** A sounder on a path. A sounding depends on its time and the seed alone, not on earlier ones. */
export class Simulator {
  readonly reception: Reception
  readonly frequenciesMHz: readonly number[]
  private readonly seed: number
  private readonly hops: number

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
      ...reception
    } = options
    this.seed = seed
    this.hops = hops
    this.frequenciesMHz = range(firstMHz, lastMHz + stepMHz / 2, stepMHz).map((f) => +f.toFixed(6))
    this.reception = {
      riceFactor: 30,
      responseDb: settings.calibrated ? () => 0 : randomResponse(seededRandom(seed)),
      noiseDbuvm: -5,
      groundLossDb: 2.5,
      delaySigmaMs: settings.delaySigmaMs ?? 0.005,
      jammedMHz: BROADCAST_BANDS_MHZ,
      burstShare: 0.01,
      ...reception,
    }
  }

  pathAt(timeUtcMs: number): ResolvedPath {
    return resolvePath(this.settings, undefined, timeUtcMs).path
  }

  at(timeUtcMs: number): SimulatedSounding {
    const path = this.pathAt(timeUtcMs)
    const medium = mediumAt(path.midpoint ?? DEFAULT_PLACE, timeUtcMs)
    const rays = range(1, this.hops + 1).flatMap((hop) =>
      modesOf(path).flatMap((mode) =>
        this.frequenciesMHz.flatMap((f) => landedRays(path, medium, f, mode, hop)),
      ),
    )
    const points = receive(
      rays,
      this.reception,
      seededRandom(this.seed, Math.round(timeUtcMs / 1000)),
    )
    return { sounding: { kind: 'trace', timeUtcMs, points, simulated: true }, medium, rays }
  }
}

export const dayTimesUtcMs = (dayStartUtcMs: number, intervalMinutes: number): number[] =>
  range(0, 1440, intervalMinutes).map((minutes) => dayStartUtcMs + minutes * MINUTE_MS)

export const DEMO_SETTINGS: PathSettings = {
  name: 'Demo (simulated)',
  transmitter: { latitudeDeg: 52.7, longitudeDeg: 13.2 },
  receiver: { latitudeDeg: 52.1, longitudeDeg: 14.3 },
  powerW: 1000,
  calibrated: true,
}
const DEMO_DAY_UTC_MS = Date.UTC(2024, 6, 28)

/** A summer day on a calibrated 100 km path, with a sounding every 15 minutes. */
export function simulateDemoDay(): { settings: PathSettings; soundings: TraceSounding[] } {
  const simulator = new Simulator(DEMO_SETTINGS)
  const soundings = dayTimesUtcMs(DEMO_DAY_UTC_MS, 15).map((time) => simulator.at(time).sounding)
  return { settings: DEMO_SETTINGS, soundings }
}
