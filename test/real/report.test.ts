import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { collisonde } from '../main/cli/run'
import { pdfText } from '../main/reports/pdf-text'
import { tempFolder } from '../main/store/samples'
import { realPath } from './data'

test('the report of the Jicamarca day tells all its soundings, and what they lack', async () => {
  const folder = tempFolder()
  const db = ['--db', join(folder, 'real.sqlite')]
  await collisonde('import', realPath('sao/JI91J_20240511(132).SAO'), ...db)
  const [pdf, json] = ['day.pdf', 'day.json'].map((name) => join(folder, name))
  for (const file of [pdf, json]) {
    const { status } = await collisonde('report', ...db, '--date', '2024-05-11', '--out', file)
    expect(status).toBe(0)
  }
  const { soundings, simulated } = JSON.parse(readFileSync(json, 'utf8'))
  expect([soundings.length, simulated]).toEqual([230, false])
  const text = pdfText(pdf)
  expect(text).toContain(`230, of which inverted: ${soundings.filter(({ ok }) => ok).length}`)
  expect(text).toMatch(/Receiver 1[12]\.\d\d° S, 76\.\d\d° W/)
  expect(text).toContain('Vertical sounding')
  expect(text).toContain('the day solution learns the response from the soundings')
  expect(text).toContain('ν at standard heights')
  expect(text).not.toMatch(/SIMULATED|NaN|undefined/)
}, 600_000)
