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
function nodePackageFolder() {
  try {
    return dirname(createRequire(import.meta.url).resolve('node/package.json'))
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

function runOnBundledNode() {
  const folder = nodePackageFolder()
  const node = folder && join(folder, 'bin', basename(BUNDLED_NODE))
  if (node && existsSync(node)) return handOver(node)
  const cure = folder
    ? `"npm rebuild node --ignore-scripts=false" in ${join(folder, '../..')}`
    : `"npm install" in ${ROOT}`
  fail(
    `Collisonde needs Node ${OLDEST_NODE} or later, and this is ${process.version}. Its own Node is ` +
      `missing, as when npm runs no install scripts.\nInstall a newer Node, or run ${cure}`,
  )
}

if (existsSync(PROGRAM)) {
  if (Number.parseInt(process.versions.node) < OLDEST_NODE) runOnBundledNode()
  else await import(pathToFileURL(PROGRAM).href)
} else if (existsSync(join(ROOT, 'src-main'))) {
  fail(`Collisonde is not built yet. Run "npm install" in ${ROOT}`)
} else {
  fail(
    'Collisonde was not built, as when npm installs it from git and runs no install scripts.\n' +
      'Install it again with them, or install the tarball that "npm pack" makes.',
  )
}
