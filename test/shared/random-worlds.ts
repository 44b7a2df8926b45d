import { mean, range } from 'd3-array'
import { densityPerCm3 } from '../../src-shared/model/units'
import { chapmanDensity, chapmanSumPerCm3 } from '../../src-shared/physics/chapman'
import { landedRays, modesOf } from '../../src-shared/physics/forward'
import { neutralCollisionsPerS } from '../../src-shared/physics/gas-kinetic'
import { resolvePath } from '../../src-shared/physics/resolve-path'
import { layersAt } from '../../src-shared/simulation/ionosphere'
import { seededRandom } from '../../src-shared/numerics/random'
import { randomResponse } from '../../src-shared/simulation/receiver'

/** A random path under a random ionosphere: one third smooth, the rest layered by the Sun. */
export function randomWorld(seed) {
  const random = seededRandom(seed)
  const timeUtcMs = Date.UTC(2024, 0, 1) + random.uniform(0, 365 * 86_400_000)
  const receiver = { latitudeDeg: random.uniform(-60, 60), longitudeDeg: random.uniform(-180, 180) }
  const isSmooth = seed % 3 === 0
  const place = resolvePath({ receiver, distanceKm: 0 }, undefined, timeUtcMs).path
  const settings = {
    distanceKm: random.uniform() < 0.15 ? 0 : random.uniform(30, 300),
    azimuthDeg: random.uniform(0, 360),
    earth: random.uniform() < 0.5 ? 'flat' : 'spherical',
    powerW: 1000,
    focusingSigmaDb: 0,
    field: place.field,
    ...(isSmooth ? {} : { receiver }),
  }
  const layers = isSmooth ? smoothLayers(random) : sunlitLayers(receiver, timeUtcMs, random)
  const medium = { density: chapmanDensity(layers), collisions: randomCollisions(layers, random) }
  const { path } = resolvePath(settings, undefined, timeUtcMs)
  const rays = modesOf(path)
    .flatMap((mode) => range(1.5, 16, 0.05).flatMap((f) => landedRays(path, medium, f, mode)))
    .filter(({ amplitudeDbuvm }) => amplitudeDbuvm > 0)
  return { settings, path, medium, rays, timeUtcMs, isSmooth }
}

function smoothLayers(random) {
  const foF2MHz = random.uniform(4, 10)
  const [peakKm, scaleKm] = [random.uniform(240, 340), random.uniform(40, 58)]
  const peakPerCm3 = densityPerCm3(foF2MHz)
  return [
    {
      peakPerCm3: peakPerCm3 * random.uniform(0.03, 0.2),
      peakKm: peakKm - random.uniform(45, 70),
      scaleKm: random.uniform(30, 42),
    },
    { peakPerCm3, peakKm, scaleKm },
  ]
}

const sunlitLayers = (place, timeUtcMs, random) =>
  layersAt(place, timeUtcMs).map(({ peakPerCm3, peakKm, scaleKm }, i) => ({
    peakPerCm3: peakPerCm3 * Math.exp(random.normal([0.5, 0.15, 0.2, 0.3][i])),
    peakKm: peakKm + random.normal([2, 3, 8, 15][i]),
    scaleKm: scaleKm * Math.exp(random.normal(0.1)),
  }))

/** Collisions with neutrals and ions, each off by a random factor, under three random bumps. */
function randomCollisions(layers, random) {
  const neutralFactor = Math.exp(0.3 + random.normal(0.4))
  const electronKelvin = random.uniform(900, 2200)
  const floorPerS = random.uniform(50, 900)
  const bumps = range(3).map(() => [
    random.uniform(100, 330),
    random.uniform(15, 45),
    random.normal(0.5),
  ])
  return (z) =>
    (neutralFactor * neutralCollisionsPerS(z) +
      (54 * chapmanSumPerCm3(layers, z)) / electronKelvin ** 1.5 +
      floorPerS) *
    Math.exp(
      bumps.reduce(
        (sum, [km, widthKm, size]) => sum + size * Math.exp(-(((z - km) / widthKm) ** 2) / 2),
        0,
      ),
    )
}

/** Rays as a trace with Gaussian noise; uncalibrated, they also pass through a random response. */
export function noisySounding(
  { rays, timeUtcMs = 0 },
  { sigmaDb, sigmaMs, calibrated = true, seed },
) {
  const random = seededRandom(seed, 1)
  const responseDb = calibrated ? () => 0 : randomResponse(random)
  const points = rays.map(({ frequencyMHz, mode, hop = 1, delayMs, amplitudeDbuvm }) => ({
    frequencyMHz,
    mode,
    hop,
    layer: null,
    delayMs: delayMs + random.normal(sigmaMs),
    amplitudeDb: amplitudeDbuvm + responseDb(frequencyMHz) + random.normal(sigmaDb),
  }))
  return { kind: 'trace', timeUtcMs, points }
}

/** The sounded heights, less 5 km at each end. */
export function innerHeights(rays) {
  const apexesKm = rays.map(({ apexKm }) => apexKm)
  const [lowKm, highKm] = [Math.min(...apexesKm) + 5, Math.max(...apexesKm) - 5]
  return ({ heightKm }) => heightKm >= lowKm && heightKm <= highKm
}

export const rms = (values) => Math.sqrt(mean(values, (value) => value * value))

export const resolvedOf = ({ collisions }) => collisions.filter(({ resolved }) => resolved)

export function scoreCollisions(points, truth) {
  const valued = points.filter(({ perS }) => perS !== null)
  return {
    rmsDex: rms(valued.map(({ heightKm, perS }) => Math.log10(perS / truth(heightKm)))),
    coverage: mean(
      valued,
      (p) => +(p.lowPerS <= truth(p.heightKm) && truth(p.heightKm) <= p.highPerS),
    ),
    halfWidthDex: mean(valued, (p) => Math.log10(p.highPerS / p.lowPerS) / 2),
    resolvedShare: mean(points, (p) => +p.resolved),
  }
}

/** How far each sounded row lies above the height at which the truth first has its density. */
export function heightErrorsKm(points, density) {
  const trueKm = (perCm3) => {
    const peak = density.peaks.find((one) => one.perCm3 >= perCm3) ?? density.peaks.at(-1)
    let [lowKm, highKm] = [density.bottomKm, peak.heightKm]
    while (highKm - lowKm > 1e-3) {
      const middleKm = (lowKm + highKm) / 2
      if (density.at(middleKm) >= perCm3) highKm = middleKm
      else lowKm = middleKm
    }
    return lowKm
  }
  return points
    .filter(({ sounded }) => sounded)
    .map(({ heightKm, perCm3 }) => heightKm - trueKm(perCm3))
}
