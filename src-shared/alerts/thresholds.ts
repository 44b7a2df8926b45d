import { z } from 'zod'

export const THRESHOLD_LIMITS = {
  noDataMinutes: { min: 1, max: 10_080 },
  absorptionDb: { min: 2, max: 60 },
  blackoutMHz: { min: 0.5, max: 15 },
  soundingsInRow: { min: 1, max: 20 },
} as const

export type ThresholdName = keyof typeof THRESHOLD_LIMITS
export const THRESHOLD_NAMES = Object.keys(THRESHOLD_LIMITS) as ThresholdName[]

const limited = (name: ThresholdName): z.ZodNumber =>
  z.number().min(THRESHOLD_LIMITS[name].min).max(THRESHOLD_LIMITS[name].max)

/** Null switches an alert off. These are no path settings, so no result depends on them. */
export const thresholdsSchema = z.strictObject({
  /** How long a path that is being recorded may go without a new sounding. */
  noDataMinutes: limited('noDataMinutes').nullable(),
  /** How much weaker than their baseline the low-frequency echoes may become. */
  absorptionDb: limited('absorptionDb').nullable(),
  /** How far the lowest frequency with an echo may rise. */
  blackoutMHz: limited('blackoutMHz').nullable(),
  /** How many soundings in a row start or end an episode of absorption. */
  soundingsInRow: limited('soundingsInRow').int(),
})

export type AlertThresholds = Readonly<z.infer<typeof thresholdsSchema>>

export const DEFAULT_THRESHOLDS: AlertThresholds = {
  noDataMinutes: 45,
  absorptionDb: 10,
  blackoutMHz: 1.5,
  soundingsInRow: 2,
}

export const isValidThreshold = (name: ThresholdName, value: unknown): boolean =>
  thresholdsSchema.shape[name].safeParse(value).success
