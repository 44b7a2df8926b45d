import type { Calibration, ResponseCurve } from '../model/calibration'
import type { ResolvedPath } from '../model/path'
import { interpolate } from '../numerics/grid'

export interface KnownResponse {
  /** The amplitude as recorded, less the field strength in dB(µV/m). */
  readonly db: number
  readonly sigmaDb: number
}

/** What is known of the equipment's response; null where nothing is. */
export type Response = (frequencyMHz: number, elevationDeg: number) => KnownResponse | null

export const UNKNOWN_RESPONSE: Response = () => null

/** Beyond the surveyed elevations, the nearest curve grows this much less certain. */
const SIGMA_DB_PER_DEGREE = 0.1

const covers = ({ frequenciesMHz }: ResponseCurve, frequencyMHz: number): boolean =>
  frequencyMHz >= frequenciesMHz[0] - 1e-9 &&
  frequencyMHz <= frequenciesMHz[frequenciesMHz.length - 1] + 1e-9

/** Linear in frequency and in elevation. */
export function responseOfCalibration({ curves }: Calibration): Response {
  return (frequencyMHz, elevationDeg) => {
    const covering = curves.filter((curve) => covers(curve, frequencyMHz))
    if (covering.length === 0) return null
    const elevationsDeg = covering.map((curve) => curve.elevationDeg ?? elevationDeg)
    const at = (column: 'responseDb' | 'sigmaDb'): number =>
      interpolate(
        elevationsDeg,
        covering.map((curve) => interpolate(curve.frequenciesMHz, curve[column], frequencyMHz)),
        elevationDeg,
      )
    const beyondDeg = Math.max(
      0,
      elevationsDeg[0] - elevationDeg,
      elevationDeg - elevationsDeg[covering.length - 1],
    )
    return {
      db: at('responseDb'),
      sigmaDb: Math.hypot(at('sigmaDb'), SIGMA_DB_PER_DEGREE * beyondDeg),
    }
  }
}

/** No calibration can hold for levels that the recorder scales anew in each sounding. */
export function responseOf(
  { calibrated, calibrationSigmaDb }: ResolvedPath,
  calibration: Calibration | undefined,
  hasRelativeLevels: boolean,
): Response {
  if (hasRelativeLevels) return UNKNOWN_RESPONSE
  if (calibration) return responseOfCalibration(calibration)
  return calibrated ? () => ({ db: 0, sigmaDb: calibrationSigmaDb }) : UNKNOWN_RESPONSE
}
