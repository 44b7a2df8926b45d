import { spawnSync } from 'node:child_process'
import { BUNDLED_NODE, run, runWithBundledNode } from './project.mjs'

/** Windows and macOS always have a display, except over SSH. */
export function hasDisplay(platform = process.platform, env = process.env) {
  if (platform === 'win32' || platform === 'darwin') return !env.SSH_CONNECTION
  return Boolean(env.DISPLAY || env.WAYLAND_DISPLAY)
}

export const hasXvfb = () => !spawnSync('xvfb-run', ['--help']).error

/** Xvfb is preferred to a real display: its size is known, and it takes nobody's focus. */
export function runOnTestScreen(nodeArgs) {
  if (!hasXvfb()) return runWithBundledNode(nodeArgs)
  delete process.env.WAYLAND_DISPLAY
  return run('xvfb-run', ['-a', '-s', '-screen 0 1920x1080x24', BUNDLED_NODE, ...nodeArgs])
}
