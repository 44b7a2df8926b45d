import type { CollisionPoint } from '../model/result'
import { DB_PER_NEPER, DENSITY_PER_CM3_AT_1_MHZ, LIGHT_KM_PER_MS } from '../model/units'
import { medianOf } from '../numerics/robust'
import { theoryPerS } from '../physics/theory'

export interface RecurrenceRay {
  readonly frequencyMHz: number
  readonly delayMs: number
  readonly elevationSine: number
  readonly apexKm: number
  readonly apexPerCm3: number
  /** The loss beyond spreading. */
  readonly absorptionDb: number
}

/** The paper gives no height for the base of the ionosphere; 80 to 90 km works. */
const BASE_KM = 85

/**
 * Equations (19) to (26) of the paper, one row a ray:
 *   Θⱼ = (Lⱼωⱼ² − Lⱼ₋₁ωⱼ₋₁²)/(t_mⱼ − t_mⱼ₋₁),  ν = Θ/ωp² at the apex.
 * A row is resolved where the amplitudes' noise moves it by less than half; a null `sigmaDb` means
 * that the response is unknown, and then none is.
 */
export function recurrence(
  rays: readonly RecurrenceRay[],
  sigmaDb: number | null,
): CollisionPoint[] {
  const rising = rays.toSorted((a, b) => a.apexKm - b.apexKm)
  // ω and ωp appear only in their ratio, so megahertz serve for both.
  const weightedLoss = ({ absorptionDb, frequencyMHz }: RecurrenceRay): number =>
    (absorptionDb / DB_PER_NEPER) * frequencyMHz ** 2
  const gains = rising.map(
    (ray, j) => weightedLoss(ray) - (j > 0 ? weightedLoss(rising[j - 1]) : 0),
  )
  return rising.map((ray, j) => {
    const startMs =
      j > 0 ? rising[j - 1].delayMs / 2 : BASE_KM / ray.elevationSine / LIGHT_KM_PER_MS
    const gain = gains[j]
    // Judged by its neighbours too, or a row that noise has inflated would pass for a good one.
    const usualGain = Math.min(gain, medianOf(gains.slice(Math.max(0, j - 3), j + 4)))
    const theta = (1000 * gain) / (ray.delayMs / 2 - startMs)
    const perS = theta / (ray.apexPerCm3 / DENSITY_PER_CM3_AT_1_MHZ)
    const isPositive = perS > 0 && Number.isFinite(perS)
    const gainSigma = Math.SQRT2 * weightedLoss({ ...ray, absorptionDb: sigmaDb ?? Infinity })
    const resolved = isPositive && gainSigma < usualGain / 2
    return {
      theoryPerS: theoryPerS(ray.apexKm, ray.apexPerCm3, null),
      state: resolved ? 'resolved' : 'unresolved',
      heightKm: ray.apexKm,
      perS: isPositive ? perS : null,
      lowPerS: null,
      highPerS: null,
      resolved,
    }
  })
}
