import { mean, quantile, range } from 'd3-array'
import { invertSounding } from '../../src-shared/inversion/invert'
import { isDoubtful } from '../../src-shared/model/scaling'
import { scaleIonogram } from '../../src-shared/scaling/scale'
import { KINDS, simulatedCase, traceOf, wrongModeShare } from '../shared/scaling/worlds'
import { printTable } from './measure'

const SEEDS = range(1001, 1061)
const TOLERANCE_MHZ = 0.15

function trial(kind, seed) {
  const world = simulatedCase(kind, seed)
  const { ionogram, settings, foF2MHz } = world
  const scaling = scaleIonogram(ionogram, settings)
  const inversion = scaling.ok ? invertSounding(traceOf(ionogram, scaling), settings) : null
  const errorMHz = Math.abs((inversion?.foF2MHz ?? NaN) - foF2MHz)
  const wrongMode = scaling.ok ? wrongModeShare(world, scaling) : undefined
  return { errorMHz, doubtful: isDoubtful(scaling), wrongMode }
}

function rowOf(name, trials) {
  const count = (test) => trials.filter(test).length
  return [
    name,
    trials.length,
    count(({ errorMHz }) => errorMHz <= TOLERANCE_MHZ),
    count(({ errorMHz }) => Number.isNaN(errorMHz)),
    count(({ errorMHz, doubtful }) => errorMHz > TOLERANCE_MHZ && doubtful),
    count(({ errorMHz, doubtful }) => errorMHz > TOLERANCE_MHZ && !doubtful),
    quantile(trials, 0.95, ({ errorMHz }) => errorMHz).toFixed(2),
    (100 * mean(trials, ({ wrongMode }) => wrongMode)).toFixed(1),
  ]
}

const trials = KINDS.map((kind) => SEEDS.map((seed) => trial(kind, seed)))
printTable(
  [
    'Simulated',
    'Ionograms',
    'Within 0.15 MHz',
    'No foF2',
    'Off, doubtful',
    'Off, not doubtful',
    '95 % of errors, MHz',
    'F echoes of the wrong mode, %',
  ],
  [...KINDS.map((kind, i) => rowOf(kind, trials[i])), rowOf('all', trials.flat())],
)
