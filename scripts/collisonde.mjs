#!/usr/bin/env node
// The `collisonde` command. It must start under Node 20, where better-sqlite3 would crash.
import { spawn } from 'node:child_process'
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { constants } from 'node:os'
import { basename, dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { BUNDLED_NODE, OUT, ROOT } from './lib/project.mjs'

const OLDEST_NODE = 22
const PROGRAM = join(OUT, 'main', 'cli.js')

function fail(text) {
  console.error(text)
  process.exitCode = 1
}

/** Resolved as a package, because npm may have put it beside Collisonde rather than inside. */
function findBundledNode() {
  try {
    const folder = dirname(createRequire(import.meta.url).resolve('node/package.json'))
    return [join(folder, 'bin', basename(BUNDLED_NODE))].find(existsSync)
  } catch {
    return undefined
  }
}

function handOver(node) {
  const child = spawn(node, [PROGRAM, ...process.argv.slice(2)], { stdio: 'inherit' })
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill(signal))
  child.on('error', (error) => fail(`Cannot start ${node}: ${error.message}`))
  child.on('exit', (code, signal) => (process.exitCode = code ?? 128 + constants.signals[signal]))
}

if (!existsSync(PROGRAM)) {
  fail(`Collisonde is not built yet. Run "npm install" and "npm run build" in ${ROOT}`)
} else if (Number.parseInt(process.versions.node) >= OLDEST_NODE) {
  await import(pathToFileURL(PROGRAM).href)
} else {
  const node = findBundledNode()
  if (node) handOver(node)
  else {
    fail(
      `Collisonde needs Node ${OLDEST_NODE} or later; this is ${process.version}, and the bundled ` +
        `Node is missing. Install a newer Node, or run "npm rebuild node" in ${ROOT}`,
    )
  }
}
