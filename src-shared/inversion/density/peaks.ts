import { unitVector } from '../../numerics/normal-equations'
import { E_PEAK_RANGE_KM, LARGEST_PEAK_ERROR, LARGEST_UNSEEN_SHARE } from './assumptions'
import type { DelayFit } from './delay-fit'
import type { DelayModel, TabledLayers } from './delay-model'
import { edgeHeightsKm, PEAK_PARAMETER } from './density-model'
import { plasmaMHzOf, type Echo } from './echoes'

export interface Peaks {
  readonly foF2MHz: number | null
  readonly hmF2Km: number | null
  readonly foEMHz: number | null
  readonly isTopKnown: boolean
  /** The height of a lower layer that returned echoes. */
  readonly lowerKm: number | null
  /** The highest peak, where it is known, whichever layer's it is. */
  readonly top: { readonly km: number; readonly criticalMHz: number } | null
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
  const isTopKnown =
    unseenShare < LARGEST_UNSEEN_SHARE && unseenShare * logSigma < LARGEST_PEAK_ERROR
  const peakKm = edgeHeightsKm(stack)[stack.thicknessKm.length]
  const isF2 = peakKm > E_PEAK_RANGE_KM.most && upper[upper.length - 1].point.layer !== 'F1'
  const isE = isTopKnown && peakKm <= E_PEAK_RANGE_KM.most
  const { lowerPeakEdge } = stack
  const lowerMHz =
    lower.length > 0 && lowerPeakEdge !== null ? Math.sqrt(stack.levels[lowerPeakEdge]) : null
  const isLowerKnown = lowerMHz !== null && unseenShareOf(lower, lowerMHz) < LARGEST_UNSEEN_SHARE
  return {
    isTopKnown,
    lowerKm:
      lower.length > 0 && lowerPeakEdge !== null ? edgeHeightsKm(stack)[lowerPeakEdge] : null,
    top: isTopKnown ? { km: peakKm, criticalMHz } : null,
    foF2MHz: isTopKnown && isF2 ? criticalMHz : null,
    hmF2Km: isTopKnown && isF2 ? peakKm : null,
    foEMHz: isE ? criticalMHz : isLowerKnown ? lowerMHz : null,
  }
}
