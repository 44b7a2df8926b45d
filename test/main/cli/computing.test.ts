import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { caseFile, collisonde } from './run'

const TRACE = caseFile('paper', 'trace.csv')
const PATH = ['--path', caseFile('paper', 'path.json')]
const DENSITY = ['--density', caseFile('paper', 'density.csv')]
const FORWARD = ['forward', ...PATH, '--density', 'paper', '--collisions', 'paper']
const NOON = '2024-07-28T12:00:00Z'

test("forward gives the paper's 45 rays, as the independent solver's trace has them", async () => {
  const run = await collisonde(...FORWARD, '--frequencies', '1:6.993:45', '--json')
  const rows = readFileSync(TRACE, 'utf8').trim().split('\n').slice(1)
  const { rays } = run.json()
  expect([run.status, rays.length]).toEqual([0, 45])
  rows.forEach((row, index) => {
    const [, frequencyMHz, delayMs] = row.split(',').map(Number)
    expect(rays[index].frequencyMHz).toBeCloseTo(frequencyMHz, 5)
    expect(rays[index].delayMs).toBeCloseTo(delayMs, 3)
  })
  const fields = 'mode elevationDeg apexKm phasePathKm divergenceLossDb absorptionNp amplitudeDbuvm'
  expect(Object.keys(rays[0])).toEqual(expect.arrayContaining(fields.split(' ')))
})

test('forward says where no ray lands', async () => {
  const run = await collisonde(...FORWARD, '--frequencies', '3,20')
  expect(run.status).toBe(0)
  expect(run.stdout).toMatch(/^f, MHz.*\n +3\.000 +O .*\n$/)
  expect(run.stderr).toContain('No ray reaches the receiver at 20 MHz')
})

test('inspect names the format and the soundings', async () => {
  expect((await collisonde('inspect', TRACE, '--json')).json()).toMatchObject({
    format: 'trace-table',
    soundings: [{ timeUtc: NOON, kind: 'trace', minMHz: 1, maxMHz: 6.993 }],
  })
})

test('invert refuses a foreign file and prints the others whole through a pipe', async () => {
  const noisy = caseFile('paper-noisy', 'trace.csv')
  const run = await collisonde('invert', TRACE, 'LICENSE', noisy, ...PATH, '--json')
  expect(run.status).toBe(1)
  expect(run.stderr).toMatch(/^Refused: LICENSE: /)
  expect(run.stdout.length).toBeGreaterThan(65_536)
  const { soundings } = run.json()
  expect(soundings).toMatchObject([TRACE, noisy].map((file) => ({ file, ok: true, timeUtc: NOON })))
  const [{ foF2MHz, collisions, fits, warnings, limits }] = soundings
  expect(foF2MHz).toBeCloseTo(7, 0)
  for (const row of collisions) expect(row.lowPerS < row.perS && row.perS < row.highPerS).toBe(true)
  expect([fits.two.length, fits.four.length]).toEqual([2, 4])
  for (const text of [...warnings, ...limits]) expect(text).toMatch(/^[^{]+ [^{]+$/)
})

test('the recurrence has no bounds', async () => {
  const run = await collisonde(
    'invert',
    TRACE,
    ...PATH,
    ...DENSITY,
    '--method=recurrence',
    '--json',
  )
  const [{ method, collisions }] = run.json().soundings
  expect([method, collisions.length]).toEqual(['recurrence', 45])
  expect(collisions[10]).toMatchObject({ perS: expect.any(Number), lowPerS: null, highPerS: null })
})

test('a sounding that cannot be inverted is no refusal', async () => {
  const run = await collisonde('invert', TRACE, '--json', '--lang', 'ru')
  expect(run.status).toBe(0)
  expect(run.json().soundings).toMatchObject([
    { ok: false, reason: expect.stringMatching(/[а-я]/) },
  ])
})

test('the demo prints profiles and says that they are simulated', async () => {
  const { status, stdout } = await collisonde('demo')
  expect(status).toBe(0)
  expect(stdout).toMatch(/^SIMULATED DATA/)
  expect(stdout).toMatch(/\d\.\d\de\+\d +resolved/)
  expect(stdout).toMatch(/^Average, 2024-07-28T12:00:00Z to 2024-07-28T13:00:00Z/m)
  expect(stdout.match(/^2024-07-28T\d\d:00:00Z .* [1-9]\d*\/\d+ .*e\+\d$/gm)).toHaveLength(24)
})
