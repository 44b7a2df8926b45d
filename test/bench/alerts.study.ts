// False alarms on quiet days under Rayleigh fading, and flares found, at the default thresholds.
import { median, range } from 'd3-array'
import { DAY_START_MS, faded, flareShare, MINUTE_MS, noticesOf, raysAt } from '../shared/flares'
import { printTable } from './measure'

const SEEDS = range(1, 31)
const FLARE_MINUTE = 660
const alarmsOf = (sweeps, seed, thresholds = {}) =>
  noticesOf(
    sweeps.map((sweep) => faded(sweep, seed)),
    thresholds,
  ).filter(({ level }) => level === 'alarm')
const every = (sweeps, step) => sweeps.filter((_, index) => index % (step / 5) === 0)

const quiet = range(0, 1440, 5).map((minute) => raysAt(minute))
printTable(
  ['Threshold, dB', ...[5, 15].map((step) => `False alarms in 30 days, every ${step} min`)],
  [10, 6, 4].map((absorptionDb) => [
    String(absorptionDb),
    ...[5, 15].map((step) =>
      String(SEEDS.flatMap((seed) => alarmsOf(every(quiet, step), seed, { absorptionDb })).length),
    ),
  ]),
)

const levelDb = ({ rays }) =>
  rays.find((ray) => ray.mode === 'O' && ray.frequencyMHz === 4).amplitudeDbuvm
printTable(
  ['Peak loss at 4 MHz, dB', ...[5, 15].map((step) => `Found of 30, every ${step} min`)],
  [600, 1200, 2500, 5000, 10_000, 30_000].map((peakPerCm3) => {
    const sweeps = range(570, 840, 5).map((minute) =>
      raysAt(minute, peakPerCm3 * flareShare(minute - FLARE_MINUTE)),
    )
    const lossDb = levelDb(raysAt(FLARE_MINUTE)) - levelDb(raysAt(FLARE_MINUTE, peakPerCm3))
    const cells = [5, 15].map((step) => {
      const found = SEEDS.map((seed) => alarmsOf(every(sweeps, step), seed)).filter((a) => a.length)
      const delays = found.map(
        ([first]) => (first.timeUtcMs - DAY_START_MS) / MINUTE_MS - FLARE_MINUTE,
      )
      const repeated = found.filter((alarms) => alarms.length > 1).length
      return found.length ? `${found.length}, after ${median(delays)} min, ${repeated} twice` : '0'
    })
    return [lossDb.toFixed(0), ...cells]
  }),
)
