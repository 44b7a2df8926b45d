import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { tempFolder } from '../store/samples'
import { caseFile, collisonde, start } from './run'

const TRACE = caseFile('paper', 'trace.csv')
const FORWARD = ['forward', '--path', 'p.json', '--density', 'paper', '--collisions', 'paper']

test.each([
  [[]],
  [['frobnicate']],
  [['invert']],
  [['invert', TRACE, '--method', 'magic']],
  [['inspect', TRACE, '--utc-offset', '99']],
  [['list', '--lang', 'xx']],
  [['list', '--db', '']],
  [FORWARD],
  [[...FORWARD, '--frequencies', '1:7']],
])('%j is wrong usage', async (args) => {
  const { status, stdout, stderr } = await collisonde(...args)
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' })
  expect(stderr).toContain('--help')
})

test('help is no error, and follows --lang', async () => {
  const { status, stdout } = await collisonde('invert', '--help', '--lang', 'ru')
  expect(status).toBe(0)
  expect(stdout).toContain('файл трассы')
})

test('a refusal that stops the command still leaves one JSON document', async () => {
  const run = await collisonde('invert', TRACE, '--path', 'missing.json', '--json')
  expect(run.status).toBe(1)
  expect(run.json()).toEqual({
    soundings: [],
    refusals: [{ file: 'missing.json', reason: 'There is no such file or folder.' }],
  })
})

test('listing a mistyped database does not create it', async () => {
  const db = join(tempFolder(), 'typo.sqlite')
  expect((await collisonde('list', '--db', db)).status).toBe(1)
  expect(existsSync(db)).toBe(false)
})

test('a file name cannot steer the terminal', async () => {
  const { stderr } = await collisonde('inspect', '\x1b[2Jx.csv')
  expect(stderr).toBe('Refused: \ufffd[2Jx.csv: There is no such file or folder.\n')
})

test('under Node 20 the bundled Node takes over, with the same output and status', async () => {
  // The disguise would ruin the output if the command stayed in this process.
  const disguise = `Object.defineProperty(process.versions, 'node', { value: '20.0.0' });
    process.stdout.write = () => true`
  const nodeArgs = ['--import', `data:text/javascript,${encodeURIComponent(disguise)}`]
  const run = await start(['inspect', 'missing.csv', '--json'], {}, nodeArgs).ended
  expect(run.status).toBe(1)
  expect(run.json()).toMatchObject({ format: null, soundings: [] })
})
