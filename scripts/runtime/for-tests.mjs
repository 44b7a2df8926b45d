import { MAIN_SCRIPT } from './command.mjs'
import { offlineRuntime } from './offline.mjs'
import { officialRuntime } from './official.mjs'

/** The official Electron wherever it has been downloaded, else the offline test runtime. */
export const runtimeForTests = async () =>
  officialRuntime(MAIN_SCRIPT) ?? (await offlineRuntime(MAIN_SCRIPT))
