import { spawnSync } from 'node:child_process'
import {
  copyFileSync,
  cpSync,
  existsSync,
  readFileSync,
  realpathSync,
  writeFileSync,
} from 'node:fs'
import { delimiter, join } from 'node:path'
import { cached } from '../lib/cache.mjs'
import { MODULES, npmCommand, runOrFail, say, SetupError } from '../lib/project.mjs'

const RUNTIME_NODE = '20.18.1'
const ADDON = 'better_sqlite3.node'

/** Local Node 20 headers spare node-gyp a download that an offline machine cannot make. */
function headersOption() {
  for (const bin of (process.env.PATH ?? '').split(delimiter)) {
    const header = join(bin, '../include/node/node_version.h')
    if (existsSync(header) && /NODE_MAJOR_VERSION 20\b/.test(readFileSync(header, 'utf8'))) {
      return `--nodedir=${realpathSync(join(bin, '..'))}`
    }
  }
  return `--target=${RUNTIME_NODE}`
}

function nodeGypOfNpm() {
  const { stdout } = spawnSync(...npmCommand(['exec', '--call', 'printenv npm_config_node_gyp']), {
    encoding: 'utf8',
  })
  const script = stdout?.trim()
  if (!script) throw new SetupError('Cannot find the node-gyp that comes with npm.')
  return script
}

function compile(folder, scratch) {
  say('Compiling better-sqlite3 for the test runtime (once; about two minutes)…')
  for (const name of ['better-sqlite3', 'node-addon-api']) {
    cpSync(join(MODULES, name), join(scratch, 'node_modules', name), { recursive: true })
  }
  const source = join(scratch, 'node_modules/better-sqlite3')
  const gyp = join(source, 'binding.gyp')
  // NAPI_VERSION=9 compiles too, but aborts on load.
  writeFileSync(gyp, readFileSync(gyp, 'utf8').replace('NAPI_VERSION=10', 'NAPI_EXPERIMENTAL'))
  runOrFail(
    'better-sqlite3 did not compile. It needs python3, make and g++.',
    process.execPath,
    [nodeGypOfNpm(), 'rebuild', '--release', '--force_build=1', '--silent', headersOption()],
    {
      cwd: source,
      stdio: ['ignore', 'ignore', 'inherit'],
      env: { ...process.env, CXXFLAGS: '-w' },
    },
  )
  copyFileSync(join(source, 'build/Release', ADDON), join(folder, ADDON))
}

/** better-sqlite3's own binary wants Node-API 10, and the test runtime offers 9. */
export async function sqliteForTestRuntime() {
  const { version } = JSON.parse(readFileSync(join(MODULES, 'better-sqlite3/package.json'), 'utf8'))
  return join(await cached(`better-sqlite3-${version}-node-${RUNTIME_NODE}`, compile), ADDON)
}
