import { unitVector } from '../../numerics/normal-equations'
import type { DelayFit } from './delay-fit'
import type { DelayModel, TabledLayers } from './delay-model'
import { edgeHeightsKm, PEAK_PARAMETER } from './density-model'
import { plasmaMHzOf, type Echo } from './echoes'

const LOWEST_F_PEAK_KM = 150
const LARGEST_UNSEEN_SHARE = 0.1

export interface Peaks {
  readonly foF2MHz: number | null
  readonly hmF2Km: number | null
  readonly foEMHz: number | null
  readonly isTopKnown: boolean
}

const unseenShareOf = (trace: readonly Echo[], criticalMHz: number): number =>
  1 - plasmaMHzOf(trace[trace.length - 1]) / criticalMHz

/** A peak is reported only where the trace climbs far enough towards it to place it. */
export function peaksOf(
  { model }: DelayModel,
  fit: DelayFit,
  { lower, upper }: TabledLayers,
): Peaks {
  const { parameters, stack, posterior } = fit
  const criticalMHz = Math.sqrt(model.peakLevel(parameters))
  const unseenShare = unseenShareOf(upper, criticalMHz)
  const logSigma = Math.sqrt(posterior.variance(unitVector(parameters.length, PEAK_PARAMETER)))
  const isTopKnown = unseenShare < LARGEST_UNSEEN_SHARE && unseenShare * logSigma < 0.04
  const peakKm = edgeHeightsKm(stack)[stack.thicknessKm.length]
  const isF2 = peakKm > LOWEST_F_PEAK_KM && upper[upper.length - 1].point.layer !== 'F1'
  const isE = isTopKnown && peakKm <= LOWEST_F_PEAK_KM
  const { lowerPeakEdge } = stack
  const lowerMHz =
    lower.length > 0 && lowerPeakEdge !== null ? Math.sqrt(stack.levels[lowerPeakEdge]) : null
  const isLowerKnown = lowerMHz !== null && unseenShareOf(lower, lowerMHz) < LARGEST_UNSEEN_SHARE
  return {
    isTopKnown,
    foF2MHz: isTopKnown && isF2 ? criticalMHz : null,
    hmF2Km: isTopKnown && isF2 ? peakKm : null,
    foEMHz: isE ? criticalMHz : isLowerKnown ? lowerMHz : null,
  }
}
