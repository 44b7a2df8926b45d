import { invertSounding } from '../../src-shared/inversion/invert'
import { linearSpace } from '../../src-shared/numerics/grid'
import { landedRays } from '../../src-shared/physics/forward'
import { collisionsOf, densityOf } from '../../src-shared/physics/paper'
import { loadCase } from '../shared/cases'
import { measure } from './measure'

const frequenciesMHz = linearSpace(1, 6.993, 45)
const paperRays = (path) => () => {
  const medium = { density: densityOf('paper'), collisions: collisionsOf('paper') }
  return frequenciesMHz.flatMap((frequencyMHz) => landedRays(path, medium, frequencyMHz, 'O'))
}
measure('45 rays homed, no field', paperRays(loadCase('paper').path), 0.31)
measure('45 rays homed, O mode', paperRays(loadCase('paper-field').path), 0.69)

for (const name of ['paper-noisy', 'uncalibrated', 'day-field']) {
  const { sounding, settings } = loadCase(name)
  measure(
    `Inversion of ${name}, ${sounding.points.length} points`,
    () => invertSounding(sounding, settings),
    4,
  )
}
