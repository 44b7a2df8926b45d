import { appendFileSync, existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { hasAutostart, writeAutostart } from '../../../src-main/desktop/autostart-file'
import { tempFolder } from '../store/samples'

test('the entry quotes its command, and obeys a desktop that has switched it off', () => {
  const file = join(tempFolder(), 'autostart', 'collisonde.desktop')
  expect(hasAutostart(file)).toBe(false)
  writeAutostart(file, ['/opt/my apps/collisonde', '--data-dir=/data/100% "$new"\\'])
  expect(readFileSync(file, 'utf8').split('\n')).toContain(
    String.raw`Exec="/opt/my apps/collisonde" "--data-dir=/data/100%% \\"\\$new\\"\\\\"`,
  )
  expect(hasAutostart(file)).toBe(true)
  appendFileSync(file, 'Hidden=true\n')
  expect(hasAutostart(file)).toBe(false)
  writeAutostart(file, null)
  expect(existsSync(file)).toBe(false)
})
