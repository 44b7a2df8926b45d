import { reflectionOf } from '../../physics/reflection'
import type { Wave } from '../../physics/wave'
import { TABLE_INTERVALS } from './assumptions'

/**
 * What a table integrates: group path, the distances along and across the path, and the blend of
 * the first two that is fitted.
 */
export type Channel = 0 | 1 | 2 | 3
export const [GROUP_PATH, ALONG, ACROSS, FITTED] = [0, 1, 2, 3] as const

const NODES = TABLE_INTERVALS + 1

/**
 * What one ray gathers, up and down, in a slab where the density rises linearly. It depends on the
 * ray alone, so it is integrated once over the plasma level, and any profile is then a short sum.
 * The variable u = (1 − X/X_apex)^¼ removes the singularity at the apex, and resolves the sharp
 * retardation of O waves just below it.
 */
export class DelayTable {
  /** X at the apex. */
  readonly apexX: number
  /** Per km of height in vacuum, by channel. */
  readonly vacuum: [number, number, number, number]
  private readonly slopes = new Float64Array(4 * NODES)
  private readonly sums = new Float64Array(4 * NODES)

  constructor(
    wave: Wave,
    readonly sx: number,
    readonly sy: number,
  ) {
    const apex = reflectionOf(wave, sx, sy)
    const launchQ = Math.sqrt(1 - sx * sx - sy * sy)
    this.apexX = apex.x
    this.vacuum = [2 / launchQ, (2 * sx) / launchQ, (2 * sy) / launchQ, NaN]
    for (const direction of [1, -1]) this.addLeg(wave, sx, sy, direction * launchQ, apex.q)
    const { slopes, sums } = this
    for (let at = 0; at < 3 * NODES; at += NODES)
      for (let i = 0; i < TABLE_INTERVALS; i++) {
        const n = at + i
        const before = i === 0 ? -slopes[n + 1] : slopes[n - 1]
        const after =
          i < TABLE_INTERVALS - 1
            ? slopes[n + 2]
            : 4 * (slopes[n + 1] + before) - 6 * slopes[n] - slopes[n - 2]
        sums[n + 1] = sums[n] + (13 * (slopes[n] + slopes[n + 1]) - before - after) / 24
      }
    this.blend(1, 0)
  }

  /** Sets the fitted channel. */
  blend(groupWeight: number, alongWeight: number): void {
    for (const values of [this.slopes, this.sums])
      for (let i = 0; i < NODES; i++)
        values[FITTED * NODES + i] = groupWeight * values[i] + alongWeight * values[NODES + i]
    this.vacuum[FITTED] = groupWeight * this.vacuum[GROUP_PATH] + alongWeight * this.vacuum[ALONG]
  }

  private addLeg(wave: Wave, sx: number, sy: number, launchQ: number, apexQ: number): void {
    const { slopes, apexX } = this
    const horizontal2 = sx * sx + sy * sy
    const horizontalAlong = sx * wave.bx + sy * wave.by
    let q = launchQ
    for (let i = TABLE_INTERVALS; i > 0; i--) {
      const u = i / TABLE_INTERVALS
      const x = apexX * (1 - u * u * u * u)
      let outer = q
      let inner = apexQ
      let drift = 0
      let climb = 0
      if (i < TABLE_INTERVALS) q = apexQ + (q - apexQ) * (i / (i + 1)) ** 2
      for (let round = 0; round < 50; round++) {
        const along = horizontalAlong + q * wave.bz
        wave.evaluate(x, along)
        drift = wave.uW * wave.y2 * along
        climb = q + drift * wave.bz
        const hamiltonian = 0.5 * (horizontal2 + q * q - 1 + wave.u)
        const step = hamiltonian / climb
        if (Math.abs(step) < 1e-4 * Math.abs(q - apexQ)) break
        if (hamiltonian > 0) outer = q
        else inner = q
        q = (q - step - inner) * (q - step - outer) < 0 ? q - step : (inner + outer) / 2
      }
      const weight = (4 * u * u * u) / (TABLE_INTERVALS * Math.abs(climb))
      slopes[i] += weight * (horizontal2 + q * q + wave.groupExcess)
      slopes[NODES + i] += weight * (sx + drift * wave.bx)
      slopes[2 * NODES + i] += weight * (sy + drift * wave.by)
    }
  }

  /** The integral from this share of the apex level up to the apex. */
  above(share: number, channel: Channel): number {
    // It rises as a root, so at an edge that lies on the apex it would magnify the rounding.
    if (share >= 1 - 1e-12) return 0
    const position = Math.sqrt(Math.sqrt(1 - share)) * TABLE_INTERVALS
    const i = Math.min(position | 0, TABLE_INTERVALS - 1)
    const t = position - i
    const at = channel * NODES + i
    const { sums, slopes } = this
    const rise = sums[at + 1] - sums[at]
    const bend = (1 - t) * (slopes[at] - rise) - t * (slopes[at + 1] - rise)
    return sums[at] + t * (rise + (1 - t) * bend)
  }

  /**
   * Fills `out[from…to)` with the km gathered per km of each slab's thickness, for a ray that
   * turns at `apexLevel`. Slab k lies between `levels[k]` and `levels[k + 1]`.
   */
  fillSlabs(
    levels: Float64Array,
    apexLevel: number,
    channel: Channel,
    out: Float64Array,
    from: number,
    to: number,
  ): void {
    let share = levels[from] / apexLevel
    let above = this.above(share, channel)
    for (let k = from; k < to; k++) {
      const nextShare = levels[k + 1] / apexLevel
      const nextAbove = this.above(nextShare, channel)
      out[k] = (above - nextAbove) / (nextShare - share)
      share = nextShare
      above = nextAbove
    }
  }
}
