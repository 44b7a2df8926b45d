import { scaleIonogram } from '../../src-shared/scaling/scale'
import { simulatedCase } from '../shared/scaling/worlds'
import { measure } from './measure'

const SWEEP = {
  firstMHz: 1.3,
  lastMHz: 15.28,
  stepMHz: 0.02,
  delays: { firstMs: 0, stepMs: 0.00833, count: 1024 },
}

for (const planes of [1, 2]) {
  const { ionogram, settings } = simulatedCase('sporadic E', 1, { ...SWEEP, planes })
  measure(
    `Scaling ${ionogram.frequenciesMHz.length} × ${ionogram.delays.count}, ${planes === 1 ? 'one array' : 'O and X arrays'}`,
    () => scaleIonogram(ionogram, settings),
    3,
  )
}
