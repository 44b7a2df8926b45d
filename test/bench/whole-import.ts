import { execFileSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { OUT } from '../../scripts/lib/project.mjs'

/** Loaded into the process under test. It notes the process's use of resources as it ends. */
const probe = (file, coreCount) => `
  import { writeFileSync } from 'node:fs'
  import { syncBuiltinESMExports } from 'node:module'
  import os from 'node:os'
  import { isMainThread } from 'node:worker_threads'
  if (${coreCount}) os.availableParallelism = () => ${coreCount}
  syncBuiltinESMExports()
  const note = () => writeFileSync(${JSON.stringify(file)}, JSON.stringify(process.resourceUsage()))
  if (isMainThread) process.on('exit', note)`

/** Runs the built command with `--json`. With `coreCount`, it is told of that many cores. */
export function wholeCommand(args: string[], folder: string, coreCount?: number) {
  const usageFile = join(folder, 'usage.json')
  const preload = `data:text/javascript,${encodeURIComponent(probe(usageFile, coreCount))}`
  const command = ['--import', preload, join(OUT, 'main/cli.js'), ...args, '--json']
  const startMs = performance.now()
  const output = execFileSync(process.execPath, command, { stdio: 'pipe', maxBuffer: Infinity })
  const wallMs = performance.now() - startMs
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(readFileSync(usageFile, 'utf8'))
  return {
    json: JSON.parse(output.toString()),
    wallMs,
    cpuMs: (userCPUTime + systemCPUTime) / 1000,
    peakMB: Math.round((maxRSS * 1024) / 1e6),
  }
}

/** Runs `collisonde import` into a new database. */
export function wholeImport(args: string[], coreCount?: number) {
  const folder = mkdtempSync(join(tmpdir(), 'collisonde-import-'))
  try {
    const db = ['--db', join(folder, 'db.sqlite')]
    const { json, ...usage } = wholeCommand(['import', ...args, ...db], folder, coreCount)
    const inverted = json.paths.reduce((total, path) => total + path.inverted, 0)
    return { stored: json.stored, inverted, ...usage }
  } finally {
    rmSync(folder, { recursive: true })
  }
}
