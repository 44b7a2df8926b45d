import { reflectionOf } from '../../physics/reflection'
import type { Wave } from '../../physics/wave'

const INTERVALS = 24
export class LossTable {
  readonly apexX: number
  private readonly slopes = new Float64Array(INTERVALS + 1)
  private readonly sums = new Float64Array(INTERVALS + 1)

  constructor(wave: Wave, sx: number, sy: number) {
    const apex = reflectionOf(wave, sx, sy)
    const launchQ = Math.sqrt(1 - sx * sx - sy * sy)
    this.apexX = apex.x
    for (const direction of [1, -1]) this.addLeg(wave, sx, sy, direction * launchQ, apex.q)
    const { slopes, sums } = this
    for (let n = 0; n < INTERVALS; n++) {
      const before = n === 0 ? -slopes[n + 1] : slopes[n - 1]
      const after =
        n < INTERVALS - 1
          ? slopes[n + 2]
          : 4 * (slopes[n + 1] + before) - 6 * slopes[n] - slopes[n - 2]
      sums[n + 1] = sums[n] + (13 * (slopes[n] + slopes[n + 1]) - before - after) / 24
    }
  }

  private addLeg(wave: Wave, sx: number, sy: number, launchQ: number, apexQ: number): void {
    const { slopes, apexX } = this
    const horizontal2 = sx * sx + sy * sy
    const horizontalAlong = sx * wave.bx + sy * wave.by
    let q = launchQ
    for (let i = INTERVALS; i > 0; i--) {
      const u = i / INTERVALS
      const share = Math.max(1 - u * u * u * u, 1e-12)
      const x = apexX * share
      let outer = q
      let inner = apexQ
      let climb = 0
      if (i < INTERVALS) q = apexQ + (q - apexQ) * (i / (i + 1)) ** 2
      for (let round = 0; round < 50; round++) {
        const along = horizontalAlong + q * wave.bz
        wave.evaluate(x, along)
        climb = q + wave.uW * wave.y2 * along * wave.bz
        const hamiltonian = 0.5 * (horizontal2 + q * q - 1 + wave.u)
        const step = hamiltonian / climb
        if (Math.abs(step) < 1e-4 * Math.abs(q - apexQ)) break
        if (hamiltonian > 0) outer = q
        else inner = q
        q = (q - step - inner) * (q - step - outer) < 0 ? q - step : (inner + outer) / 2
      }
      slopes[i] += ((4 * u * u * u) / (INTERVALS * Math.abs(climb))) * (wave.lossWeight / share)
    }
  }

  above(share: number): number {
    if (share >= 1) return 0
    const position = Math.sqrt(Math.sqrt(1 - share)) * INTERVALS
    const at = Math.min(position | 0, INTERVALS - 1)
    const t = position - at
    const { sums, slopes } = this
    const rise = sums[at + 1] - sums[at]
    const bend = (1 - t) * (slopes[at] - rise) - t * (slopes[at + 1] - rise)
    return sums[at] + t * (rise + (1 - t) * bend)
  }
}
