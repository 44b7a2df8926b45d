// `npm test`, `test:e2e` and `test:real`: installs, builds, and runs one suite. Further arguments
// go to vitest.
import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import {
  BUNDLED_NODE,
  main,
  MODULES,
  run,
  runWithBundledNode,
  say,
  SetupError,
} from './lib/project.mjs'
import { hasDisplay } from './lib/display.mjs'
import { build, installDependencies } from './lib/setup.mjs'
import { runtimeForTests } from './runtime/for-tests.mjs'

const [suite, ...filters] = process.argv.slice(2)
const vitest = [join(MODULES, 'vitest/vitest.mjs'), 'run', '--project', suite, ...filters]

function requireRealData() {
  const folder = process.env.COLLISONDE_REAL_DATA
  if (!folder || !existsSync(folder)) {
    throw new SetupError(
      'Set COLLISONDE_REAL_DATA to the folder of real soundings, which is not part of the project' +
        (folder ? `; ${resolve(folder)} does not exist.` : '.'),
    )
  }
  process.env.COLLISONDE_REAL_DATA = resolve(folder)
}

/** Xvfb is preferred to a real display: its size is known, and it takes nobody's focus. */
async function runEndToEnd() {
  const hasXvfb = !spawnSync('xvfb-run', ['--help']).error
  if (!hasXvfb && !hasDisplay()) {
    throw new SetupError('The end-to-end tests need a display. Install xvfb and xauth.')
  }
  say(`Testing on ${(await runtimeForTests()).name}.`)
  if (!hasXvfb) return runWithBundledNode(vitest)
  delete process.env.WAYLAND_DISPLAY
  return run('xvfb-run', ['-a', '-s', '-screen 0 1920x1080x24', BUNDLED_NODE, ...vitest])
}

await main(async () => {
  if (suite === 'real') requireRealData()
  installDependencies()
  build()
  return suite === 'e2e' ? runEndToEnd() : runWithBundledNode(vitest)
})
