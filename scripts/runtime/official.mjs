import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { BUNDLED_NODE, MODULES } from '../lib/project.mjs'

const PACKAGE = join(MODULES, 'electron')

/** How to start `entry` on the official Electron; null if its binary is not there. */
export function officialRuntime(entry) {
  // Not `import 'electron'`, which starts a download with no time limit.
  const pathFile = join(PACKAGE, 'path.txt')
  if (!existsSync(pathFile)) return null
  const executable = join(PACKAGE, 'dist', readFileSync(pathFile, 'utf8'))
  if (!existsSync(executable)) return null
  const { version } = JSON.parse(readFileSync(join(PACKAGE, 'package.json'), 'utf8'))
  return { name: `Electron ${version}`, executable, args: [entry], env: {} }
}

/** Runs Electron's own installer for a limited time. Gives null, or why it failed. */
export function downloadElectron(limitS) {
  const { status, error, stderr } = spawnSync(BUNDLED_NODE, [join(PACKAGE, 'install.js')], {
    encoding: 'utf8',
    timeout: limitS * 1000,
    killSignal: 'SIGKILL',
  })
  if (status === 0) return null
  if (error?.code === 'ETIMEDOUT') return `not finished after ${limitS} s`
  return (
    error?.message ?? stderr.split('\n').find((line) => /error/i.test(line)) ?? 'no reason given'
  )
}
