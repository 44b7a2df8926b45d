import { join } from 'node:path'
import { OUT } from '../lib/project.mjs'

export const MAIN_SCRIPT = join(OUT, 'main/index.js')

/** Chromium refuses to start as root unless its operating-system sandbox is off. */
export const isRoot = () => process.getuid?.() === 0

/** The command that opens the window on a runtime. */
export function windowCommand(runtime) {
  // Editors built on Electron leave this in their terminals, and it turns Electron into plain Node.
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env
  return {
    executable: runtime.executable,
    args: [...runtime.args, ...(isRoot() ? ['--no-sandbox'] : [])],
    env: { ...env, ...runtime.env },
  }
}
