// Hourly profiles and single soundings of realistic days, against their truth.
import { mean } from 'd3-array'
import { solveDay } from '../../src-shared/inversion/day'
import { dayTimesUtcMs, Simulator } from '../../src-shared/simulation/day'
import {
  firstHopO,
  hoursOf,
  loadDay,
  membersOf,
  scoreProfiles,
  singlesOf,
  truthOf,
} from '../shared/days'
import { printTable } from './measure'

/** No constant was chosen on these seeds. */
const STATIONS = [
  { seed: 301, latitudeDeg: 55, longitudeDeg: 37, distanceKm: 100, month: 0 },
  { seed: 302, latitudeDeg: 35, longitudeDeg: -106, distanceKm: 60, month: 3 },
  { seed: 303, latitudeDeg: 60, longitudeDeg: 10, distanceKm: 200, month: 6 },
  { seed: 304, latitudeDeg: 25, longitudeDeg: 115, distanceKm: 0, month: 9 },
  { seed: 305, latitudeDeg: -33, longitudeDeg: 26, distanceKm: 140, month: 0 },
  { seed: 306, latitudeDeg: 44, longitudeDeg: 142, distanceKm: 110, month: 8 },
]
const WITHOUT_FADING = STATIONS.slice(0, 3).map((station) => ({ ...station, riceFactor: 100 }))

const percent = (share) => (share === undefined ? '–' : `${(100 * share).toFixed(1)} %`)
const rows = []
function addRow(label, profiles, truthAt) {
  const score = scoreProfiles(profiles, truthAt)
  const dexes = [score.rmsDex, score.highBiasDex].map((dex) => dex.toFixed(3))
  const failed = mean(profiles, ({ checks = [] }) => +(checks.length > 0))
  rows.push([
    label,
    percent(score.resolvedShare),
    percent(score.coverage),
    ...dexes,
    percent(failed),
  ])
}

for (const name of ['equinox', 'summer']) {
  const day = loadDay(name)
  const { dayUtcMs, settings, calibration } = day
  const hours = (request) => hoursOf(solveDay({ dayUtcMs, settings, ...request }), dayUtcMs)
  const members = membersOf(day.soundings, settings)
  const alone = membersOf(day.soundings.map(firstHopO), settings)
  addRow(name, hours({ members }), truthOf(day))
  addRow(`${name}, with its table`, hours({ members, calibration }), truthOf(day))
  addRow(`${name}, first-hop O`, hours({ members: alone }), truthOf(day))
  addRow(`${name}, single soundings`, singlesOf(members), truthOf(day))
}
for (const { seed, distanceKm, month, riceFactor, ...receiver } of [
  ...STATIONS,
  ...WITHOUT_FADING,
]) {
  const settings = { receiver, distanceKm, azimuthDeg: 60 }
  const simulator = new Simulator(settings, { seed, ...(riceFactor && { riceFactor }) })
  const dayUtcMs = Date.UTC(2024, month, 15)
  const soundings = dayTimesUtcMs(dayUtcMs, 10).map((time) => simulator.at(time).sounding)
  const solution = solveDay({ dayUtcMs, settings, members: membersOf(soundings, settings) })
  const truthAt = (timeUtcMs) => simulator.undisturbedAt(timeUtcMs).collisions
  addRow(
    `simulator, seed ${seed}${riceFactor ? ', no fading' : ''}`,
    hoursOf(solution, dayUtcMs),
    truthAt,
  )
}
printTable(
  [
    'Day',
    'Resolved',
    'Coverage there',
    'Error there, dex',
    'Mean error above 200 km, dex',
    'Failing a check',
  ],
  rows,
)
