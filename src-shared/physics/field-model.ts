import geomagnetism from 'geomagnetism'
import { message, type Message } from '../model/message'
import type { Coordinates, MagneticField } from '../model/path'
import { RADIANS_PER_DEGREE } from '../model/units'
import { clamp } from '../numerics/grid'

/** The field is taken at this height, between the E and F reflections. */
const FIELD_HEIGHT_KM = 200
/** The years of WMM2015 to WMM2025. */
const [FIRST_YEAR, LAST_YEAR] = [2015, 2029]
/** The field's drift is followed this far beyond them, and then held. */
const DRIFT_YEARS = 30

const startOf = (year: number): number => Date.UTC(year, 0)

/** North, east and down. */
function componentsNt({ latitudeDeg, longitudeDeg }: Coordinates, timeUtcMs: number): number[] {
  const model = geomagnetism.model(new Date(timeUtcMs))
  const { x, y, z } = model.point([latitudeDeg, longitudeDeg, FIELD_HEIGHT_KM])
  return [x, y, z]
}

/** Each model is linear in time. The library would extend it too, but prints to the console. */
function extendedNt(place: Coordinates, timeUtcMs: number): number[] {
  const edgeMs = clamp(timeUtcMs, startOf(FIRST_YEAR), startOf(LAST_YEAR))
  const edge = componentsNt(place, edgeMs)
  if (edgeMs === timeUtcMs) return edge
  const innerMs = startOf(timeUtcMs < edgeMs ? FIRST_YEAR + 1 : LAST_YEAR - 1)
  const inner = componentsNt(place, innerMs)
  const years = Math.min((timeUtcMs - edgeMs) / (edgeMs - innerMs), DRIFT_YEARS)
  return edge.map((value, i) => value + years * (value - inner[i]))
}

/** The World Magnetic Model, with a warning outside the years that it covers. */
export function modelledField(
  place: Coordinates,
  timeUtcMs: number,
): { field: MagneticField; warnings: Message[] } {
  const [north, east, down] = extendedNt(place, timeUtcMs)
  const year = new Date(timeUtcMs).getUTCFullYear()
  const isCovered = year >= FIRST_YEAR && year <= LAST_YEAR
  return {
    field: {
      strengthNt: Math.hypot(north, east, down),
      dipDeg: Math.atan2(down, Math.hypot(north, east)) / RADIANS_PER_DEGREE,
      declinationDeg: Math.atan2(east, north) / RADIANS_PER_DEGREE,
    },
    warnings: isCovered ? [] : [message('path.fieldModelDates', { year })],
  }
}
