// Error and coverage of ν over seeded random ionospheres and paths.
import { mean, median, range } from 'd3-array'
import { invertSounding } from '../../src-shared/inversion/invert'
import { plasmaFrequencyMHz } from '../../src-shared/model/units'
import {
  heightErrorsKm,
  innerHeights,
  noisySounding,
  randomWorld,
  rms,
  scoreCollisions,
} from '../shared/random-worlds'
import { printTable } from './measure'

const FIRST_SEED = 1001
const WORLD_COUNT = 100
const CONDITIONS = [
  { calibrated: true, sigmaDb: 0.1, sigmaMs: 0.001 },
  { calibrated: true, sigmaDb: 1, sigmaMs: 0.005 },
  { calibrated: true, sigmaDb: 3, sigmaMs: 0.01 },
  { calibrated: false, sigmaDb: 0.5, sigmaMs: 0.005 },
  { calibrated: false, sigmaDb: 3, sigmaMs: 0.01 },
]

const worlds = range(FIRST_SEED, FIRST_SEED + WORLD_COUNT).map((seed) => ({
  ...randomWorld(seed),
  seed,
}))
const percent = (share) => (share === undefined ? '–' : `${(100 * share).toFixed(1)} %`)

function trials(condition, method) {
  return worlds.flatMap((world) => {
    const sounding = noisySounding(world, { ...condition, seed: world.seed })
    const result = invertSounding(
      sounding,
      { ...world.settings, calibrated: condition.calibrated },
      { method },
    )
    if (!result.ok || result.collisions.length === 0) return []
    const isInner = innerHeights(world.rays)
    const points = result.collisions.filter(isInner)
    const resolved = points.filter((point) => point.resolved)
    return {
      ...scoreCollisions(points, world.medium.collisions),
      resolvedCoverage: scoreCollisions(resolved, world.medium.collisions).coverage,
      negativeShare: mean(points, ({ perS }) => +(perS === null)),
      heightKm: rms(heightErrorsKm(result.density.filter(isInner), world.medium.density)),
      foF2MHz:
        result.foF2MHz &&
        Math.abs(result.foF2MHz - plasmaFrequencyMHz(world.medium.density.peaks.at(-1).perCm3)),
    }
  })
}

const label = ({ calibrated, sigmaDb, sigmaMs }) => [
  calibrated ? 'yes' : 'no',
  `${sigmaDb} dB, ${sigmaMs * 1000} µs`,
]
const of = (all, key, statistic = mean) => statistic(all, (trial) => trial[key])

printTable(
  [
    'Calibrated',
    'Noise',
    'Inverted',
    'Error, dex',
    'Half-width, dex',
    'Coverage',
    'Resolved',
    'Coverage there',
    'Heights, km',
    'foF2, MHz',
  ],
  CONDITIONS.map((condition) => {
    const all = trials(condition, 'regularised')
    return [
      ...label(condition),
      all.length,
      of(all, 'rmsDex').toFixed(3),
      of(all, 'halfWidthDex').toFixed(2),
      ...['coverage', 'resolvedShare', 'resolvedCoverage'].map((key) => percent(of(all, key))),
      of(all, 'heightKm', median).toFixed(2),
      of(all, 'foF2MHz', median).toFixed(3),
    ]
  }),
)
printTable(
  ['Calibrated', 'Noise', 'Inverted', 'Error where positive, dex', 'Negative', 'Resolved'],
  CONDITIONS.map((condition) => {
    const all = trials(condition, 'recurrence')
    const shares = ['negativeShare', 'resolvedShare'].map((key) => percent(of(all, key)))
    return [...label(condition), all.length, of(all, 'rmsDex').toFixed(2), ...shares]
  }),
)
