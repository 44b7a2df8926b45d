// The gas-kinetic collision frequency for momentum transfer, by Schunk and Nagy's formulas.
import { CubicSpline } from '../numerics/cubic-spline'
import { clamp } from '../numerics/grid'

/**
 * Height in km, temperature in K, and N₂, O₂ and O per cm³: NRLMSISE-00 (Picone et al., 2002) at 55° N,
 * equinox and F10.7 = 150, rounded between noon and midnight. Above 300 km, diffusive equilibrium.
 */
const ATMOSPHERE = [
  [50, 263, 1.53e16, 4.1e15, 0],
  [60, 241, 4.4e15, 1.18e15, 0],
  [70, 225, 1.12e15, 2.95e14, 0],
  [80, 211, 2.55e14, 6.5e13, 2.8e9],
  [90, 199, 5.4e13, 1.3e13, 2.4e11],
  [100, 186, 1.03e13, 2.2e12, 5e11],
  [110, 234, 1.65e12, 2.8e11, 2.3e11],
  [120, 351, 3.5e11, 4.5e10, 8.9e10],
  [130, 509, 1.15e11, 1.15e10, 4.1e10],
  [150, 729, 2.9e10, 2e9, 1.65e10],
  [175, 878, 9.2e9, 5e8, 7.9e9],
  [200, 955, 3.6e9, 1.65e8, 4.5e9],
  [250, 1012, 7.2e8, 2.5e7, 1.7e9],
  [300, 1030, 1.6e8, 4.5e6, 7.3e8],
  [400, 1035, 8.7e6, 1.6e5, 1.4e8],
  [600, 1035, 3.3e4, 280, 5.7e6],
]
const HEIGHTS_KM = ATMOSPHERE.map(([heightKm]) => heightKm)
const logSpline = (values: number[]): CubicSpline =>
  new CubicSpline(HEIGHTS_KM, values.map(Math.log))

const neutralKelvinLog = logSpline(ATMOSPHERE.map(([, kelvin]) => kelvin))
const neutralPerSLog = logSpline(
  ATMOSPHERE.map(
    ([, kelvin, n2, o2, o]) =>
      2.33e-11 * n2 * (1 - 1.21e-4 * kelvin) * kelvin +
      1.82e-10 * o2 * (1 + 0.036 * Math.sqrt(kelvin)) * Math.sqrt(kelvin) +
      8.9e-11 * o * (1 + 5.7e-4 * kelvin) * Math.sqrt(kelvin),
  ),
)
/** The three terms together grow as this power of Tₑ, within 5 % up to twice the neutrals'. */
const NEUTRAL_HEATING_POWER = 0.87
const COULOMB_FACTOR = 54.5

/** Tₑ over the neutral temperature in the F region; it sets in between these heights. */
const HEATING = { night: 1.1, day: 2, fromKm: 110, fullKm: 230 }
/** The F region is sunlit until the Sun is well below the horizon. */
const TWILIGHT = { zenithDeg: 95, widthDeg: 4 }

/** 1 by day, 0 by night, and halfway where the Sun's height is not known. */
export const sunlitShare = (zenithDeg: number | null): number =>
  zenithDeg === null
    ? 0.5
    : 1 / (1 + Math.exp((zenithDeg - TWILIGHT.zenithDeg) / TWILIGHT.widthDeg))

/** Collisions a second with neutrals and with ions, where the electron density is `perCm3`. */
export function theoryPerS(heightKm: number, perCm3: number, zenithDeg: number | null): number {
  const { night, day, fromKm, fullKm } = HEATING
  const rise = clamp((heightKm - fromKm) / (fullKm - fromKm), 0, 1)
  const inFRegion = night + (day - night) * sunlitShare(zenithDeg)
  const heating = 1 + (inFRegion - 1) * rise * rise * (3 - 2 * rise)
  const electronKelvin = heating * Math.exp(neutralKelvinLog.at(heightKm))
  return (
    Math.exp(neutralPerSLog.at(heightKm)) * heating ** NEUTRAL_HEATING_POWER +
    (COULOMB_FACTOR * perCm3) / electronKelvin ** 1.5
  )
}
