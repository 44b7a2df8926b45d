import type { ProfileTable } from '../model/profile'
import { linearSpace } from '../numerics/grid'
import { densityFromTable, type DensityProfile } from './profiles'

export interface ChapmanLayer {
  readonly peakPerCm3: number
  readonly peakKm: number
  readonly scaleKm: number
}

/** ln(N/Nₘ) = ½(1 + θ − e^θ) at θ scale heights below the peak. */
export const chapmanLog = (depth: number): number => 0.5 * (depth - Math.expm1(depth))

/** The depth θ ≥ 0 at which ln(N/Nₘ) has this value. */
export function chapmanDepth(logRatio: number): number {
  if (logRatio >= 0) return 0
  let depth = Math.log(1 - 2 * logRatio + 2 * Math.sqrt(-logRatio))
  for (let round = 0; round < 4; round++)
    depth += (2 * (chapmanLog(depth) - logRatio)) / Math.expm1(depth)
  return depth
}

const LOWEST_KM = 30
/** Keeps the logarithm finite far below every layer. */
const TRACE_PER_CM3 = 1e-30

export const chapmanSumPerCm3 = (layers: readonly ChapmanLayer[], heightKm: number): number =>
  layers.reduce(
    (sum, { peakPerCm3, peakKm, scaleKm }) =>
      sum + peakPerCm3 * Math.exp(chapmanLog((peakKm - heightKm) / scaleKm)),
    TRACE_PER_CM3,
  )

/** A sum of layers, tabulated finely: a ray reads one spline faster than several exponentials. */
export function chapmanTable(layers: readonly ChapmanLayer[]): ProfileTable {
  const topKm = Math.max(...layers.map(({ peakKm, scaleKm }) => peakKm + scaleKm))
  const stepKm = Math.min(1, ...layers.map(({ scaleKm }) => scaleKm / 12))
  const heightsKm = linearSpace(LOWEST_KM, topKm, Math.ceil((topKm - LOWEST_KM) / stepKm) + 1)
  return { heightsKm, values: heightsKm.map((heightKm) => chapmanSumPerCm3(layers, heightKm)) }
}

export const chapmanDensity = (layers: readonly ChapmanLayer[]): DensityProfile =>
  densityFromTable(chapmanTable(layers))
