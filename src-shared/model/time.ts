export const MINUTE_MS = 60_000
export const HOUR_MS = 60 * MINUTE_MS
export const DAY_MS = 24 * HOUR_MS

/** The midnight that begins a time's UTC day. */
export const startOfDay = (timeUtcMs: number): number => Math.floor(timeUtcMs / DAY_MS) * DAY_MS

/** ISO 8601, with milliseconds only where there are any. */
export const isoTime = (timeUtcMs: number): string =>
  new Date(timeUtcMs).toISOString().replace('.000Z', 'Z')
