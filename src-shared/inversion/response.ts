import type { ResolvedPath } from '../model/path'

export interface KnownResponse {
  /** The amplitude as recorded, less the field strength in dB(µV/m). */
  readonly db: number
  readonly sigmaDb: number
}

/** What is known of the equipment's response; null where nothing is. */
export type Response = (frequencyMHz: number, elevationDeg: number) => KnownResponse | null

export const UNKNOWN_RESPONSE: Response = () => null

export const responseOfPath = ({ calibrated, calibrationSigmaDb }: ResolvedPath): Response =>
  calibrated ? () => ({ db: 0, sigmaDb: calibrationSigmaDb }) : UNKNOWN_RESPONSE
