// False alarms on quiet days under Rayleigh fading, and flares found, at the default thresholds.
import { extent, median, range } from 'd3-array'
import { DAY_START_MS, faded, flareShare, MINUTE_MS, noticesOf, raysAt } from '../shared/flares'
import { printTable } from './measure'

const WORLDS = range(1, 6)
const DRAWS = range(1, 7)
const STEPS_MINUTES = [5, 15]
const FLARE_MINUTE = 660

/** The alarms of each world under each draw of the fading, with a sounding every `step` minutes. */
const alarmsOf = (worlds, step, thresholds = {}) =>
  worlds.flatMap((sweeps, world) =>
    DRAWS.map((draw) =>
      noticesOf(
        sweeps.filter((_, i) => i % (step / 5) === 0).map((one) => faded(one, 10 * world + draw)),
        thresholds,
      ).filter(({ level }) => level === 'alarm'),
    ),
  )

const quiet = WORLDS.map((world) => range(0, 1440, 5).map((minute) => raysAt(minute, 0, world)))
printTable(
  ['Threshold, dB', ...STEPS_MINUTES.map((step) => `False alarms in 30 days, every ${step} min`)],
  [10, 6, 4].map((absorptionDb) => [
    String(absorptionDb),
    ...STEPS_MINUTES.map((step) => String(alarmsOf(quiet, step, { absorptionDb }).flat().length)),
  ]),
)

const levelDb = ({ rays }) =>
  rays.find((ray) => ray.mode === 'O' && ray.frequencyMHz === 4).amplitudeDbuvm
printTable(
  ['Peak loss at 4 MHz, dB', ...STEPS_MINUTES.map((step) => `Found of 30, every ${step} min`)],
  [1200, 2500, 5000, 10_000, 20_000].map((peakPerCm3) => {
    const worlds = WORLDS.map((world, i) =>
      range(570, 840, 5).map((minute) =>
        minute <= FLARE_MINUTE
          ? quiet[i][minute / 5]
          : raysAt(minute, peakPerCm3 * flareShare(minute - FLARE_MINUTE), world),
      ),
    )
    const lossesDb = WORLDS.map(
      (world, i) =>
        levelDb(quiet[i][FLARE_MINUTE / 5]) - levelDb(raysAt(FLARE_MINUTE, peakPerCm3, world)),
    )
    const cells = STEPS_MINUTES.map((step) => {
      const found = alarmsOf(worlds, step).filter((alarms) => alarms.length)
      const delays = found.map(
        ([first]) => (first.timeUtcMs - DAY_START_MS) / MINUTE_MS - FLARE_MINUTE,
      )
      const repeated = found.filter((alarms) => alarms.length > 1).length
      return found.length ? `${found.length}, after ${median(delays)} min, ${repeated} twice` : '0'
    })
    return [extent(lossesDb).map(Math.round).join(' to '), ...cells]
  }),
)
