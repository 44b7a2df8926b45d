import { DENSITY_PER_CM3_AT_1_MHZ } from '../../../src-shared/model/units'
import { seededRandom } from '../../../src-shared/numerics/random'
import { chapmanDensity, chapmanSumPerCm3 } from '../../../src-shared/physics/chapman'
import { homeRays } from '../../../src-shared/physics/homing'
import { spreadingLossDb } from '../../../src-shared/physics/losses'
import { densityFromTable } from '../../../src-shared/physics/profiles'
import { RayEquations } from '../../../src-shared/physics/ray-equations'
import { shoot } from '../../../src-shared/physics/tracer'
import { Wave } from '../../../src-shared/physics/wave'

/** A layered ionosphere, a path and a wave, drawn with a taste for the hard ones. */
export function randomTrial(seed) {
  const { uniform } = seededRandom(seed)
  const pick = (...choices) => choices[Math.floor(uniform(0, choices.length))]
  const layer = (criticalMHz, peakKm, scaleKm) => ({
    peakPerCm3: DENSITY_PER_CM3_AT_1_MHZ * criticalMHz ** 2,
    peakKm,
    scaleKm,
  })
  const layers = [layer(uniform(3, 11), uniform(240, 380), uniform(30, 60))]
  if (uniform() < 0.8) layers.push(layer(uniform(0.6, 3.8), uniform(100, 120), uniform(6, 12)))
  if (uniform() < 0.5) layers.push(layer(uniform(3, 5), uniform(160, 200), uniform(15, 30)))
  if (uniform() < 0.3) layers.push(layer(uniform(2, 7), uniform(95, 120), uniform(0.5, 2)))
  const tabulate = () => {
    const [firstKm, stepKm] = [pick(80, 90, 100), pick(2, 5, 10)]
    const count = Math.floor((uniform(200, 450) - firstKm) / stepKm)
    const heightsKm = Array.from({ length: count }, (_, i) => firstKm + i * stepKm)
    const values = heightsKm.map((heightKm) => 10 + chapmanSumPerCm3(layers, heightKm))
    return densityFromTable({ heightsKm, values: values.map((v) => Number(v.toPrecision(3))) })
  }
  const density = seed % 4 === 3 ? tabulate() : chapmanDensity(layers)
  const rangeKm = pick(0, uniform(0.1, 20), 100, uniform(20, 500), uniform(20, 500), 500)
  const earth = pick('flat', 'spherical')
  const mode = pick('none', 'O', 'O', 'X', 'X')
  const dipDeg = pick(0, 90, -90, uniform(-90, 90), uniform(-90, 90), uniform(-90, 90))
  const field = { strengthNt: uniform(22000, 62000), dipDeg, declinationDeg: 0 }
  const azimuthDeg = pick(0, 180, uniform(-5, 5), 90, uniform(0, 360), uniform(0, 360))
  const gyroMHz = field.strengthNt * 2.8e-5

  const { perCm3, heightKm } = pick(...density.peaks, ...density.ledges)
  const plasmaMHz = Math.sqrt(perCm3 / DENSITY_PER_CM3_AT_1_MHZ)
  const criticalMHz = mode === 'X' ? gyroMHz / 2 + Math.hypot(plasmaMHz, gyroMHz / 2) : plasmaMHz
  const noseMHz = criticalMHz * Math.hypot(1, rangeKm / 2 / (1.3 * heightKm))
  const drawnMHz = pick(
    criticalMHz * uniform(0.997, 1.003),
    uniform(0.999 * criticalMHz, noseMHz),
    noseMHz * uniform(0.95, 1.03),
    gyroMHz * (mode === 'X' ? uniform(1.02, 1.3) : uniform(0.6, 1.1)),
    uniform(2, 8),
  )
  const lowestMHz = mode === 'X' ? 1.02 * gyroMHz : 0.5
  const frequencyMHz = Math.max(drawnMHz, lowestMHz)
  const wave = new Wave(frequencyMHz, mode === 'X' ? 'X' : 'O', {
    field: mode === 'none' ? null : field,
    azimuthDeg,
  })
  const label = JSON.stringify({ seed, mode, frequencyMHz, rangeKm, earth, dipDeg, azimuthDeg })
  return { ray: new RayEquations(wave, density, earth), rangeKm, label }
}

/** The ray of this sine that lands on the receiver's line, by secants on the bearing. */
function shootAlongLine(ray, sine) {
  let [bearing, gain, lastOffset] = [0, 1, 0]
  for (let round = 0; round < 12; round++) {
    const shot = shoot(ray, sine * Math.cos(bearing), sine * Math.sin(bearing))
    if (!shot || Math.abs(shot.yKm) < 0.005) return shot
    const offset = Math.atan2(shot.yKm, shot.xKm)
    if (round > 0) gain *= lastOffset / (lastOffset - offset)
    bearing -= gain * offset
    lastOffset = offset
  }
  return null
}

/** Rays to the receiver from a dense scan that knows nothing of layers, fans or derivatives. */
function scanRays(ray, rangeKm, count) {
  const found = []
  const at = (sine) => ({ sine, shot: shootAlongLine(ray, sine) })
  const isLong = ({ shot }) => shot.xKm > rangeKm
  const refine = (from, to) => {
    if (!from.shot && !to.shot) return
    if (from.shot && to.shot) {
      const crosses = isLong(from) !== isLong(to)
      const apartKm = Math.abs(from.shot.xKm - to.shot.xKm)
      const climbKm = Math.abs(from.shot.apexKm - to.shot.apexKm)
      if (!crosses && climbKm < 2) return
      const isInTable = from.shot.apexKm < ray.density.peaks.at(-1).heightKm
      if (crosses && apartKm < 0.05 && climbKm < 0.1)
        return void (isInTable && found.push(from.shot))
    }
    if (to.sine - from.sine < 1e-8) return
    const middle = at((from.sine + to.sine) / 2)
    refine(from, middle)
    refine(middle, to)
  }
  const flattest = Math.sin(Math.atan(rangeKm / 80))
  const samples = Array.from({ length: count + 1 }, (_, i) => at(1e-7 + (flattest * i) / count))
  for (let i = 1; i <= count; i++) refine(samples[i - 1], samples[i])
  return found
}

/** A ray this much weaker than a mirror's echo grazes a peak too closely to be received. */
const GRAZING_DB = 30

/** What is wrong with the homing of one trial, and how many rays the scan holds it to. */
export function judgeHoming({ ray, rangeKm }, count = 200) {
  const homed = homeRays(ray, rangeKm)
  const excessDb = (shot) => spreadingLossDb(ray, shot, 1) - 20 * Math.log10(shot.groupPathKm)
  const name = (shot) =>
    [shot.sx, shot.sy, shot.apexKm, shot.groupPathKm, excessDb(shot)].map((v) => v.toFixed(4))
  const isSame = (a, b, km) =>
    Math.hypot(a.sx - b.sx, a.sy - b.sy) < 2e-3 && Math.abs(a.groupPathKm - b.groupPathKm) < km
  const scanned = (rangeKm > 0 ? scanRays(ray, rangeKm, count) : []).filter(
    (shot) => excessDb(shot) < GRAZING_DB,
  )
  const faults = scanned
    .filter((shot) => !homed.some((other) => isSame(shot, other, shot.groupPathKm / 200)))
    .map((shot) => `missed ${name(shot)}`)
  homed.forEach((shot, i) => {
    if (!Number.isFinite(excessDb(shot))) faults.push(`not finite ${name(shot)}`)
    if (i > 0 && isSame(shot, homed[i - 1], 0.01)) faults.push(`twice ${name(shot)}`)
    if (excessDb(shot) > GRAZING_DB) return
    const again = shoot(ray, shot.sx, shot.sy)
    if (!again || Math.hypot(again.xKm - rangeKm, again.yKm) > 0.3)
      faults.push(`astray ${name(shot)}`)
  })
  return { faults, homed, scanned }
}
