// Absorption gives the product of N and ν, so an error of N, or of its height, is one of ν.
import type { DensityPoint } from '../../model/result'
import { interpolate } from '../../numerics/grid'
import type { Landmark } from '../../physics/profiles'
import { E_LAYER, FOOT_SIGMA, UNSOUNDED_SIGMA } from './assumptions'
import { gridHeightKm } from './grid'

/** Standard deviations of ln(N·ν), on the grid. */
export interface DensityErrors {
  /** Unknowns that soundings share: the start, the valley, and the smooth layer's shape and height. */
  readonly densityErrors: readonly (readonly number[])[]
  /** Of a profile that stands alone. It widens the intervals, and moves no estimate. */
  readonly ownLogSigmas: readonly number[]
}

export const DENSITY_ERROR_COUNT = 4

export function densityErrorsOf(
  density: readonly DensityPoint[],
  logTheories: readonly number[],
  layer: Landmark | null,
): DensityErrors {
  const heightsKm = density.map(({ heightKm }) => heightKm)
  const onGrid = (of: (point: DensityPoint, index: number) => number): number[] => {
    const values = density.map((point, i) => (point.heightSigmaKm === null ? 0 : of(point, i)))
    return logTheories.map((_, node) => interpolate(heightsKm, values, gridHeightKm(node)))
  }
  const first = density.findIndex(({ sounded }) => sounded)
  const last = density.findLastIndex(({ sounded }) => sounded)
  const start = onGrid((_, i) => (i < first ? UNSOUNDED_SIGMA.start : 0))
  const valley = onGrid(({ sounded }, i) =>
    !sounded && i > first && i < last ? UNSOUNDED_SIGMA.valley : 0,
  )
  const height = onGrid(({ sounded, heightKm, heightSigmaKm }, i) => {
    if (!sounded && i < last) return 0
    return layer && heightKm < layer.heightKm ? E_LAYER.heightSigmaKm : (heightSigmaKm ?? 0)
  }).map((sigmaKm, node) => {
    const [below, above] = [Math.max(node - 1, 0), Math.min(node + 1, logTheories.length - 1)]
    const rise = logTheories[above] - logTheories[below]
    return (sigmaKm * rise) / (gridHeightKm(above) - gridHeightKm(below))
  })
  const none = logTheories.map(() => 0)
  if (layer) {
    // A flatter layer is denser at its foot, and spends less height just below its peak.
    const shape = logTheories.map((_, node) => {
      const depth = (layer.heightKm - gridHeightKm(node)) / E_LAYER.scaleKm
      return depth <= -1 ? 0 : E_LAYER.shapeSigma * Math.max(Math.min(depth, 2) - 1, -1 - depth)
    })
    return { densityErrors: [start, valley, shape, height], ownLogSigmas: none }
  }
  let footPerCm3 = 0
  const foot = onGrid(({ sounded, perCm3 }, i) => {
    if (sounded && !density[i - 1]?.sounded) footPerCm3 = perCm3
    return FOOT_SIGMA * Math.sqrt(Math.min(1, footPerCm3 / perCm3))
  })
  return {
    densityErrors: [start, valley, none, none],
    ownLogSigmas: foot.map((sigma, node) => Math.hypot(sigma, height[node])),
  }
}
