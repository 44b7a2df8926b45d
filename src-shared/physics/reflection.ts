import { findRoot } from '../numerics/roots'
import type { Wave } from './wave'

export interface Reflection {
  /** (plasma frequency / wave frequency)² at the apex. */
  readonly x: number
  /** The vertical component of the index vector there; zero without a field. */
  readonly q: number
}

/** The X at which the index vector (sx, sy, q) satisfies the dispersion relation. */
function plasmaLevel(wave: Wave, p2: number, alongField: number): number {
  const target = 1 - p2
  let low = 0
  let high = wave.cutoffX
  let x = target * high
  for (let round = 0; round < 60; round++) {
    wave.evaluate(x, alongField)
    if (wave.u > target) high = x
    else low = x
    const newton = x - (wave.u - target) / wave.uX
    if (Math.abs(newton - x) < 1e-13) break
    x = newton > low && newton < high ? newton : (low + high) / 2
  }
  return x
}

/** Where a ray turns whose horizontal index is (sx, sy). It does not depend on the profile. */
export function reflectionOf(wave: Wave, sx: number, sy: number): Reflection {
  const horizontal2 = sx * sx + sy * sy
  if (wave.y === 0) return { x: 1 - horizontal2, q: 0 }
  if (horizontal2 === 0) return { x: wave.cutoffX, q: 0 }
  const alongFieldAt = (q: number): number => sx * wave.bx + sy * wave.by + q * wave.bz
  const levelAt = (q: number): number => plasmaLevel(wave, horizontal2 + q * q, alongFieldAt(q))
  const climb = (q: number): number => {
    levelAt(q)
    return q + wave.uW * wave.y2 * alongFieldAt(q) * wave.bz
  }
  const launchQ = Math.sqrt(1 - horizontal2) * (1 - 1e-9)
  const q = findRoot(climb, -launchQ, launchQ, 1e-9)
  return { x: levelAt(q), q }
}
