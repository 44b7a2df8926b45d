import { parse } from 'csv-parse/sync'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { theoryPerS } from '../../../src-shared/physics/theory'
import { loadCase } from '../../shared/cases'
import { tempFolder } from '../store/samples'
import { caseFile, collisonde } from './run'

test('a report marks a sounding with a step of gain, and gives the cause', async () => {
  const folder = tempFolder()
  const db = join(folder, 'test.sqlite')
  const trace = 'test/fixtures/equipment/paper-noisy_agc-20.csv'
  await collisonde('import', trace, '--path', caseFile('paper-noisy', 'path.json'), '--db', db)
  async function report(ending: string) {
    const file = join(folder, `report.${ending}`)
    await collisonde('report', '--db', db, '--date', '2024-07-28', '--out', file)
    return readFileSync(file, 'utf8')
  }

  const csv = await report('csv')
  const row = parse(csv, { bom: true, columns: true }).find(({ record }) => record === 'sounding')
  expect(row).toMatchObject({
    status: 'inverted',
    checks: expect.stringContaining('gain-step'),
    note: expect.stringContaining('Levels jump near 4.'),
    lower_loss_status: 'inconsistent',
    nu_200km_status: 'inconsistent',
    fit2_a: '',
  })
  expect(csv).not.toMatch(/,(resolved|extrapolated),/)
  const { heightsKm, values } = loadCase('paper-noisy').density
  const ofTrueDensity = theoryPerS(200, values[heightsKm.indexOf(200)], null)
  expect(row.nu_200km_theory_per_s / ofTrueDensity).toBeCloseTo(1, 1)

  const html = await report('html')
  expect(html).toContain('Inconsistent soundings: 1')
  expect(html).toMatch(/Soundings: 1<small>gain-step<\/small>[^]*Levels jump near 4\./)
  expect(html).toContain('Not resolved in any hour')
})
