import type { JobRunner } from '../workers/pool'
import type { Producer } from './play'
import type { SimulatedSounder } from './simulate-job'

/** Traces the rays in a worker, so that the caller's thread stays free. */
export const producerInPool =
  (pool: JobRunner, sounder: SimulatedSounder): Producer =>
  (timeUtcMs) =>
    pool.run({ ...sounder, kind: 'simulateAt', timeUtcMs })
