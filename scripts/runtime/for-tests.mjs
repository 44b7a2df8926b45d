import { MAIN_SCRIPT } from './command.mjs'
import { offlineRuntime } from './offline.mjs'
import { officialRuntime } from './official.mjs'

/**
 * The packaged application that COLLISONDE_TEST_APPLICATION names; else the official Electron
 * wherever it has been downloaded; else the offline test runtime.
 */
export async function runtimeForTests() {
  const executable = process.env.COLLISONDE_TEST_APPLICATION
  if (executable) return { name: executable, executable, args: [], env: {} }
  return officialRuntime(MAIN_SCRIPT) ?? (await offlineRuntime(MAIN_SCRIPT))
}
