import { range } from 'd3-array'
import { averageSoundings } from '../../src-shared/inversion/average'
import { invertSounding } from '../../src-shared/inversion/invert'

const MINUTE_MS = 60_000

/** Simulated soundings, inverted one by one, as a window or a calibration takes them. */
export const invertedMembers = (simulator, timesUtcMs) =>
  timesUtcMs
    .map((timeUtcMs) => simulator.at(timeUtcMs).sounding)
    .map((sounding) => ({ sounding, inversion: invertSounding(sounding, simulator.settings) }))
    .filter(({ inversion }) => inversion.ok)

/** An hour of one sounding a minute, averaged, and the truth at its middle. */
export function averagedHour(simulator, startUtcMs) {
  const members = invertedMembers(
    simulator,
    range(startUtcMs, startUtcMs + 60 * MINUTE_MS, MINUTE_MS),
  )
  const truth = simulator.undisturbedAt(startUtcMs + 30 * MINUTE_MS).collisions
  return { members, truth, average: averageSoundings(members, simulator.settings) }
}
