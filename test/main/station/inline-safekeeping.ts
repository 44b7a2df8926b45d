import { Safekeeping } from '../../../src-main/station/safekeeping'
import { runJob } from '../../../src-main/workers/run-job'

/** Runs the real jobs on the test's own thread. */
export const safekeepingOf = (file: string) =>
  new Safekeeping(file, (on) => {
    setImmediate(() => on.message({ type: 'ready' }))
    return { post: (job) => void runJob(job).then(on.message), kill() {} }
  })
