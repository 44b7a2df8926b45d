// Hourly profiles of a simulated day under Rayleigh fading, one sounding a minute.
import { max, mean, min, range } from 'd3-array'
import { DEMO_SETTINGS, Simulator } from '../../src-shared/simulation/day'
import { averagedHour } from '../shared/fading-hour'
import { resolvedOf, scoreCollisions } from '../shared/random-worlds'
import { printTable } from './measure'

const simulator = new Simulator({ ...DEMO_SETTINGS, calibrated: true }, { riceFactor: 0, seed: 7 })

const hours = range(24).map((hour) => {
  const { average, members, truth } = averagedHour(simulator, Date.UTC(2024, 8, 20, hour))
  const singles = members.map(({ inversion }) => inversion)
  return {
    'Error at resolved heights, dex': scoreCollisions(resolvedOf(average), truth).rmsDex,
    'Share of heights resolved': scoreCollisions(average.collisions, truth).resolvedShare,
    Coverage: scoreCollisions(average.collisions, truth).coverage,
    'Single soundings: error at resolved heights, dex': scoreCollisions(
      singles.flatMap(resolvedOf),
      truth,
    ).rmsDex,
    'Single soundings: share resolved': scoreCollisions(
      singles.flatMap((one) => one.collisions),
      truth,
    ).resolvedShare,
  }
})
printTable(
  ['Over 24 hours', 'Least', 'Mean', 'Most'],
  Object.keys(hours[0]).map((key) => [
    key,
    ...[min, mean, max].map((statistic) => statistic(hours, (hour) => hour[key]).toFixed(2)),
  ]),
)
const hoursWhere = (key, holds) =>
  hours.flatMap((hour, i) => (holds(hour[key]) ? i : [])).join(', ')
console.log(
  `Hours worse than 0.15 dex: ${hoursWhere('Error at resolved heights, dex', (dex) => dex > 0.15)}.`,
)
console.log(
  `Hours under half resolved: ${hoursWhere('Share of heights resolved', (share) => share < 0.5)}.`,
)
