import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { tempFolder } from '../store/samples'
import { caseFile, collisonde } from './run'

const forward = (density: string) =>
  collisonde(
    ...['forward', '--path', caseFile('paper', 'path.json'), '--density', density],
    ...['--collisions', 'paper', '--frequencies', '3', '--json'],
  )

test('forward warns of a density that stays constant to the ground', async () => {
  const file = join(tempFolder(), 'density.csv')
  const rows = ['0,1000', '30,1000', '60,1000', '90,1000', '150,50000', '250,500000', '300,400000']
  writeFileSync(file, ['height_km,density_per_cm3', ...rows].join('\n'))
  expect((await forward(file)).stderr).toContain('the absorption is far too large')
  expect((await forward(caseFile('day-field', 'density.csv'))).stderr).toBe('')
})
