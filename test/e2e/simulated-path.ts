import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { writeTraceTable } from '../../src-shared/formats/write-trace-table'
import { DEMO_SETTINGS, Simulator } from '../../src-shared/simulation/day'
import { launch } from './harness'

/** A path like the demo's, with few enough echoes to be inverted quickly. */
export function simulatedPath(changes: object, options = {}) {
  const settings = { ...DEMO_SETTINGS, ...changes }
  const simulator = new Simulator(settings, { stepMHz: 0.2, hops: 1, ...options })

  /** Opens the window on this path, with its soundings of these times imported as measured. */
  async function launchWith(timesUtcMs: readonly number[]) {
    const table = writeTraceTable(
      timesUtcMs.map((time) => ({ ...simulator.at(time).sounding, simulated: false })),
    )
    // Far from Greenwich, so that a local time would show.
    const app = await launch({ env: { TZ: 'Asia/Irkutsk' } })
    await app.resize(1366, 700)
    const file = join(app.dataFolder, 'days.csv')
    writeFileSync(file, table)
    const pathId: number = (await app.call('createPath', { settings })).id
    await app.importFiles([file], pathId)
    await app.page.reload()
    return { app, pathId }
  }
  return { simulator, launchWith }
}
