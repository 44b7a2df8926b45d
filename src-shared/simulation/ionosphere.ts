import type { Coordinates } from '../model/path'
import { HOUR_MS } from '../model/time'
import { densityPerCm3, RADIANS_PER_DEGREE } from '../model/units'
import { chapmanDensity, chapmanSumPerCm3, type ChapmanLayer } from '../physics/chapman'
import type { Medium } from '../physics/forward'
import { solarZenithDeg, typicalFoEMHz } from '../physics/sun'
import { collisionsIn } from './atmosphere'

/** The F2 layer follows the Sun this late. */
const F2_LAG_MS = 1.5 * HOUR_MS
const AIR = { exosphereKelvin: 1000, mesopauseKelvin: 180 }
/** Keeps the truth away from any gas-kinetic prior. */
const COLLISION_FACTOR = 1.8

/** The cosine of the Sun's zenith angle, eased to zero through twilight. */
export function sunlightAt(place: Coordinates, timeUtcMs: number, twilightWidth: number): number {
  const cosine = Math.cos(solarZenithDeg(place, timeUtcMs) * RADIANS_PER_DEGREE)
  return twilightWidth * Math.log1p(Math.exp(cosine / twilightWidth))
}

/** D, E, F1 and F2 layers that follow the Sun, with a slow travelling wave on the F2 layer. */
export function layersAt(place: Coordinates, timeUtcMs: number): ChapmanLayer[] {
  const sunlight = sunlightAt(place, timeUtcMs, 0.04)
  const lateSunlight = sunlightAt(place, timeUtcMs - F2_LAG_MS, 0.15)
  const wave = Math.sin((2 * Math.PI * timeUtcMs) / (2.6 * HOUR_MS))
  const foEMHz = typicalFoEMHz(solarZenithDeg(place, timeUtcMs))
  return [
    { peakPerCm3: 1 + 130 * sunlight, peakKm: 80, scaleKm: 5 },
    { peakPerCm3: densityPerCm3(foEMHz), peakKm: 114 - 4 * sunlight, scaleKm: 8 },
    { peakPerCm3: 1 + densityPerCm3(4.2) * sunlight, peakKm: 180, scaleKm: 26 },
    {
      peakPerCm3: densityPerCm3(4 + 3.6 * Math.sqrt(lateSunlight) + 0.08 * wave),
      peakKm: 325 - 55 * Math.sqrt(sunlight) + 4 * wave,
      scaleKm: 46,
    },
  ]
}

/** The calm world: those layers, in air that follows the Sun. */
export function mediumAt(place: Coordinates, timeUtcMs: number): Medium {
  const layers = layersAt(place, timeUtcMs)
  const air = { ...AIR, electronExcessKelvin: 200 + 900 * sunlightAt(place, timeUtcMs, 0.1) }
  const perCm3At = (heightKm: number): number => chapmanSumPerCm3(layers, heightKm)
  return {
    density: chapmanDensity(layers),
    collisions: collisionsIn(air, perCm3At, () => COLLISION_FACTOR),
  }
}
