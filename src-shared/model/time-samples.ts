import type { CollisionMap, LossSeries } from './time-maps'

/** A measured value. The interval is the 95 % one, where there is any. */
export interface TimeSample {
  readonly timeUtcMs: number
  readonly value: number
  readonly low: number | null
  readonly high: number | null
}

const fromLg = (lg: number): number | null => (Number.isNaN(lg) ? null : 10 ** lg)

/** ν in s⁻¹ in the map's row nearest to a height, wherever it is resolved. */
export function collisionSamples(map: CollisionMap, heightKm: number): TimeSample[] {
  const row = Math.round((heightKm - map.firstHeightKm) / map.heightStepKm)
  if (row < 0 || row >= map.heightCount) return []
  return Array.from(map.timesUtcMs).flatMap((timeUtcMs, column) => {
    const cell = column * map.heightCount + row
    if (map.resolved[cell] !== 1) return []
    const [low, high] = [fromLg(map.lgLowPerS[cell]), fromLg(map.lgHighPerS[cell])]
    return [{ timeUtcMs, value: 10 ** map.lgPerS[cell], low, high }]
  })
}

export const peakSamples = ({ points }: LossSeries, name: 'foF2MHz' | 'hmF2Km'): TimeSample[] =>
  points.flatMap(({ timeUtcMs, [name]: value }) =>
    value === null ? [] : [{ timeUtcMs, value, low: null, high: null }],
  )

export const lowerLossSamples = ({ points }: LossSeries): TimeSample[] =>
  points.flatMap(({ timeUtcMs, lowerLossDb: loss }) =>
    loss?.resolved ? [{ timeUtcMs, value: loss.value, low: loss.low, high: loss.high }] : [],
  )
