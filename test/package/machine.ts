import { execFile, execFileSync } from 'node:child_process'
import { mkdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { cached } from '../../scripts/lib/cache.mjs'
import { npmCommand, runOrFail } from '../../scripts/lib/project.mjs'

/** All that a user's machine has besides Node and npm: no compiler, no make and no Python. */
const TOOLS = ['sh', 'git', 'basename', 'sed', 'uname', 'grep', 'ldd']
const NODE = `node-${process.platform}-${process.arch}@20.20.0`

/** A package from the registry, installed once. Gives its folder. */
async function fetched(spec: string) {
  const entry = await cached(spec, (folder) =>
    runOrFail(
      `npm could not fetch ${spec}.`,
      ...npmCommand(['install', spec, '--prefix', folder, '--ignore-scripts', '--no-audit']),
    ),
  )
  return join(entry, 'node_modules', spec.split('@')[0])
}

/** Our registry and proxy stay; what `npm run` and the tests added does not. */
const userEnvironment = () =>
  Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        /^npm_config_(registry|cache|userconfig|globalconfig|cafile|.*proxy)$/i.test(name) ||
        !/^(npm_|COLLISONDE_|VITEST|NODE$|NODE_ENV$|NODE_PATH$|INIT_CWD$)/i.test(name),
    ),
  )

/** A Linux machine with Node 20 and this npm. Gives a function that runs a command there. */
export async function machineWithNode20(folder: string, npmVersion: string) {
  const bin = join(folder, 'bin')
  mkdirSync(bin, { recursive: true })
  symlinkSync(join(await fetched(NODE), 'bin/node'), join(bin, 'node'))
  symlinkSync(join(await fetched(`npm@${npmVersion}`), 'bin/npm-cli.js'), join(bin, 'npm'))
  for (const tool of TOOLS) {
    symlinkSync(execFileSync('which', [tool], { encoding: 'utf8' }).trim(), join(bin, tool))
  }
  const env = {
    ...userEnvironment(),
    PATH: bin,
    npm_config_prefix: folder,
    npm_config_audit: 'false',
    npm_config_prefer_offline: 'true',
    npm_config_update_notifier: 'false',
  }
  return async (cwd: string, command: string, ...args: string[]) =>
    (await promisify(execFile)(command, args, { cwd, env, maxBuffer: 2 ** 26 })).stdout
}
