import geodesy from 'geographiclib-geodesic'
import geomagnetism from 'geomagnetism'
import { message, Refusal, type Message } from '../model/message'
import { MAX_DISTANCE_KM } from '../model/path'
import type { Coordinates, MagneticField, PathSettings, ResolvedPath } from '../model/path'
import type { Site } from '../model/sounding'

export const DEFAULT_POWER_W = 1000
/** The field is taken at this height, between the E and F reflections. */
const FIELD_HEIGHT_KM = 200

export interface Baseline {
  readonly distanceKm: number
  /** At the midpoint, where the rays meet the ionosphere. */
  readonly azimuthDeg: number
  readonly midpoint: Coordinates
}

export function baselineBetween(transmitter: Coordinates, receiver: Coordinates): Baseline {
  const line = geodesy.Geodesic.WGS84.InverseLine(
    transmitter.latitudeDeg,
    transmitter.longitudeDeg,
    receiver.latitudeDeg,
    receiver.longitudeDeg,
  )
  const { lat2 = NaN, lon2 = NaN, azi2 = NaN } = line.Position(line.s13 / 2)
  return {
    distanceKm: line.s13 / 1000,
    azimuthDeg: (azi2 + 360) % 360,
    midpoint: { latitudeDeg: lat2, longitudeDeg: lon2 },
  }
}

/** The World Magnetic Model, with a warning outside the years that it covers. */
export function modelledField(
  { latitudeDeg, longitudeDeg }: Coordinates,
  timeUtcMs: number,
): { field: MagneticField; warnings: Message[] } {
  const date = new Date(timeUtcMs)
  const model = geomagnetism.model(date, { allowOutOfBoundsModel: true })
  const { f, incl, decl } = model.point([latitudeDeg, longitudeDeg, FIELD_HEIGHT_KM])
  const isCovered = date >= model.start_date && date <= model.end_date
  return {
    field: { strengthNt: f, dipDeg: incl, declinationDeg: decl },
    warnings: isCovered ? [] : [message('path.fieldModelDates', { year: date.getUTCFullYear() })],
  }
}

/** Fills what the settings leave out: first from the file, then from the coordinates. */
export function resolvePath(
  settings: PathSettings,
  site: Site | undefined,
  timeUtcMs: number,
): { path: ResolvedPath; warnings: Message[] } {
  const receiver = settings.receiver ?? site?.receiver
  const baseline =
    settings.transmitter && receiver && baselineBetween(settings.transmitter, receiver)
  const distanceKm = settings.distanceKm ?? baseline?.distanceKm ?? site?.distanceKm
  if (distanceKm === undefined) throw new Refusal('path.noDistance')
  if (distanceKm > MAX_DISTANCE_KM)
    throw new Refusal('path.tooLong', { km: Math.round(distanceKm), limit: MAX_DISTANCE_KM })

  const warnings: Message[] = []
  if (site?.distanceKm !== undefined && Math.abs(site.distanceKm - distanceKm) > 5)
    warnings.push(
      message('path.distanceDiffers', {
        pathKm: Math.round(distanceKm),
        fileKm: Math.round(site.distanceKm),
      }),
    )
  const midpoint = baseline?.midpoint ?? receiver ?? settings.transmitter ?? null
  let field = settings.field === undefined ? site?.field : settings.field
  if (field === undefined && midpoint) {
    const modelled = modelledField(midpoint, timeUtcMs)
    field = modelled.field
    warnings.push(...modelled.warnings)
  }
  if (field === undefined) warnings.push(message('path.noField'))
  const azimuthDeg = settings.azimuthDeg ?? baseline?.azimuthDeg
  if (azimuthDeg === undefined && field && distanceKm > 0) warnings.push(message('path.noAzimuth'))
  if (settings.calibrated && settings.powerW === undefined)
    warnings.push(message('path.noPower', { watts: DEFAULT_POWER_W }))

  const path: ResolvedPath = {
    distanceKm,
    azimuthDeg: azimuthDeg ?? 90,
    earth: settings.earth ?? 'spherical',
    field: field ?? null,
    midpoint,
    powerW: settings.powerW ?? DEFAULT_POWER_W,
    calibrated: settings.calibrated ?? false,
    calibrationSigmaDb: settings.calibrationSigmaDb ?? 0,
    amplitudeSigmaDb: settings.amplitudeSigmaDb ?? null,
    delaySigmaMs: settings.delaySigmaMs ?? null,
  }
  return { path, warnings }
}
