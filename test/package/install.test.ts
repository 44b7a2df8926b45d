import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { ROOT } from '../../scripts/lib/project.mjs'
import { pdfText } from '../main/reports/pdf-text'
import { machineWithNode20 } from './machine'

// The last commit, installed as users install it. Changes that are not committed are not seen.

const NPM_10 = '10.8.2'
const NPM_11 = '11.19.1'
const CASE = join(ROOT, 'test/fixtures/cases/paper')
const TRUE_FOF2_MHZ = 7.0046
const COMMAND = 'node_modules/.bin/collisonde'

const folder = mkdtempSync(join(tmpdir(), 'collisonde-install-'))
const clone = join(folder, 'clone')
let tarball: string, packedFiles: string[]

/** An empty folder, on a machine of its own. */
async function user(npmVersion: string) {
  const machine = mkdtempSync(join(folder, 'machine-'))
  const runIn = await machineWithNode20(machine, npmVersion)
  const home = join(machine, 'моя станция')
  mkdirSync(home)
  // Or npm would look for a project in the folders above.
  writeFileSync(join(home, 'package.json'), '{}')
  return { home, runIn, run: (command: string, ...args: string[]) => runIn(home, command, ...args) }
}

async function expectToWork({ home, run }, command = join(home, COMMAND)) {
  const db = ['--db', 'station.sqlite']
  const path = ['--path', join(CASE, 'path.json')]
  expect(await run('node', '--version')).toMatch(/^v20\./)

  const inverted = await run(command, 'invert', join(CASE, 'trace.csv'), ...path)
  expect(Number(/foF2\s+([\d.]+)/.exec(inverted)?.[1])).toBeCloseTo(TRUE_FOF2_MHZ, 1)

  await run(command, 'import', join(ROOT, 'test/fixtures/chirpsounder2'), ...db, ...path)
  for (const out of ['day.pdf', 'day.csv']) {
    await run(command, 'report', ...db, '--date', '2024-07-28', '--out', out)
  }
  expect(pdfText(join(home, 'day.pdf'))).toContain('3, of which inverted')
  expect(readFileSync(join(home, 'day.csv'), 'utf8').match(/,sounding,/g)).toHaveLength(3)

  // Not a missing binary, but a device that is not there: the serial module has loaded.
  const sending = run(command, 'simulate', '--serial', join(home, 'no-port'), '--count', '1')
  await expect(sending).rejects.toThrow(/No such file/)
}

beforeAll(async () => {
  execFileSync('git', ['clone', '--quiet', ROOT, clone])
  const { runIn } = await user(NPM_11)
  const [{ filename, files }] = JSON.parse(await runIn(clone, 'npm', 'pack', '--json'))
  tarball = join(clone, filename)
  packedFiles = files.map(({ path }) => path)
})
afterAll(() => rmSync(folder, { recursive: true, force: true }))

it('packs the built command from a fresh clone, without source or tests', () => {
  expect(packedFiles).toEqual(expect.arrayContaining(['out/main/cli.js', 'out/main/worker.js']))
  expect(packedFiles.filter((file) => /^(src-|test|scripts\/runtime)/.test(file))).toEqual([])
})

it('installs the tarball with npm 11', async () => {
  const station = await user(NPM_11)
  await station.run('npm', 'install', tarball)
  await expectToWork(station)
})

it('installs the tarball globally with npm 10', async () => {
  const station = await user(NPM_10)
  await station.run('npm', 'install', '--global', tarball)
  await expectToWork(station, 'collisonde')
})

it('names a cure that works when install scripts were not run', async () => {
  const station = await user(NPM_11)
  await station.run('npm', 'install', '--ignore-scripts', tarball)
  const { stderr } = await station.run(COMMAND, '--version').catch((error) => error)
  const [, cure, where] = /run "npm (.*)" in (.*)/.exec(stderr)!
  await station.runIn(where, 'npm', ...cure.split(' '))
  expect(await station.run(COMMAND, '--version')).toMatch(/^\d+\.\d+\.\d+/)
})

// If node-gyp starts under npm 10, run `npm install` and commit the lock file: see scripts/prepare.mjs.
it.each([NPM_10, NPM_11])('installs from git with npm %s', async (npmVersion) => {
  const station = await user(npmVersion)
  await station.run('npm', 'install', `git+${pathToFileURL(clone)}`)
  await expectToWork(station)
})
