import { z } from 'zod'

export const MAX_DISTANCE_KM = 500

/** Inferred from the shape of spectral peaks in real files, which allows 0.4 to 0.55. */
export const DEFAULT_ISTP_DB_PER_COUNT = 0.5

const coordinatesSchema = z.strictObject({
  latitudeDeg: z.number().min(-90).max(90),
  longitudeDeg: z.number().min(-180).max(360),
})

const fieldSchema = z.strictObject({
  strengthNt: z.number().min(1000).max(100_000),
  dipDeg: z.number().min(-90).max(90),
  declinationDeg: z.number().min(-180).max(360).default(0),
})

/** A path file. Unknown keys are refused, because a misspelt one would silently lose its effect. */
export const pathSchema = z.strictObject({
  name: z.string().trim().min(1).max(200).optional(),
  distanceKm: z.number().min(0).max(MAX_DISTANCE_KM).optional(),
  azimuthDeg: z.number().min(-360).max(360).optional(),
  transmitter: coordinatesSchema.optional(),
  receiver: coordinatesSchema.optional(),
  earth: z.enum(['flat', 'spherical']).optional(),
  powerW: z.number().positive().max(1e8).optional(),
  calibrated: z.boolean().optional(),
  /** How well a calibrated path's amplitudes are known, smoothly across the sweep. */
  calibrationSigmaDb: z.number().min(0).max(15).optional(),
  amplitudeSigmaDb: z.number().min(0).max(30).optional(),
  delaySigmaMs: z.number().min(0).max(1).optional(),
  /** Slow scatter of the levels by tilts and waves. Left out, it is learnt or assumed. */
  focusingSigmaDb: z.number().min(0).max(15).optional(),
  /** The receiver's clock error, which is subtracted from every recorded delay. */
  delayOffsetMs: z.number().min(-100).max(100).optional(),
  field: fieldSchema.nullable().optional(),
  /** The size of an amplitude count in ISTP files. Left out, it is assumed, with a warning. */
  istpDbPerCount: z.number().min(0.05).max(3).optional(),
  /** Multiplies the delay step of ISTP files. Left out, it is 1, or 2 where 1 is impossible. */
  istpDelayScale: z.number().min(0.1).max(10).optional(),
})

export type Coordinates = z.infer<typeof coordinatesSchema>
export type MagneticField = z.infer<typeof fieldSchema>
export type PathSettings = z.infer<typeof pathSchema>

/** All that a ray needs to know of a path. */
export interface PathGeometry {
  readonly distanceKm: number
  /** From the transmitter to the receiver, clockwise from geographic north. */
  readonly azimuthDeg: number
  readonly earth: 'flat' | 'spherical'
  readonly field: MagneticField | null
}

/** A path with its gaps filled from the file, the coordinates and the defaults. */
export interface ResolvedPath extends PathGeometry {
  readonly midpoint: Coordinates | null
  readonly powerW: number
  readonly calibrated: boolean
  readonly calibrationSigmaDb: number
  readonly amplitudeSigmaDb: number | null
  readonly delaySigmaMs: number | null
  readonly focusingSigmaDb: number | null
  readonly delayOffsetMs: number
}
