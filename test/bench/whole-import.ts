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

/** Runs `collisonde import` into a new database. With `coreCount`, it is told of that many cores. */
export function wholeImport(args: string[], coreCount?: number) {
  const folder = mkdtempSync(join(tmpdir(), 'collisonde-import-'))
  try {
    const usageFile = join(folder, 'usage.json')
    const preload = `data:text/javascript,${encodeURIComponent(probe(usageFile, coreCount))}`
    const command = [join(OUT, 'main/cli.js'), 'import', ...args, '--db', join(folder, 'db.sqlite')]
    const startMs = performance.now()
    const output = execFileSync(process.execPath, ['--import', preload, ...command, '--json'], {
      stdio: 'pipe',
    })
    const wallMs = performance.now() - startMs
    const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(readFileSync(usageFile, 'utf8'))
    const { stored, paths } = JSON.parse(output.toString())
    return {
      stored,
      inverted: paths.reduce((total, path) => total + path.inverted, 0),
      wallMs,
      cpuMs: (userCPUTime + systemCPUTime) / 1000,
      peakMB: Math.round((maxRSS * 1024) / 1e6),
    }
  } finally {
    rmSync(folder, { recursive: true })
  }
}
