import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { pageResponse } from '../../../src-main/desktop/page-files'

const build = mkdtempSync(join(tmpdir(), 'collisonde-page-'))
const folder = join(build, 'renderer')
mkdirSync(join(folder, 'assets'), { recursive: true })
writeFileSync(join(folder, 'index.html'), 'the page')
writeFileSync(join(folder, 'assets/index-B_x-1.js'), 'the script')
writeFileSync(join(folder, 'notes.txt'), 'not for the page')
writeFileSync(join(build, 'outside.js'), 'not for the page')
afterAll(() => rmSync(build, { recursive: true }))

test.each([
  ['collisonde://app/', 'the page', 'text/html'],
  ['collisonde://app/#map', 'the page', 'text/html'],
  ['collisonde://app/assets/index-B_x-1.js?v=1', 'the script', 'text/javascript'],
])('%s is served under the policy', async (url, body, type) => {
  const response = await pageResponse(folder, url)
  expect(await response.text()).toBe(body)
  expect(response.headers.get('Content-Type')).toContain(type)
  expect(response.headers.get('Content-Security-Policy')).toContain("script-src 'self';")
})

test.each([
  'collisonde://app/../outside.js',
  'collisonde://app/%2e%2e/outside.js',
  'collisonde://app/..%2foutside.js',
  'collisonde://app/..\\outside.js',
  `collisonde://app/${build}/outside.js`,
  'collisonde://app/missing.js',
  'collisonde://app/notes.txt',
  'collisonde://app/assets',
  'collisonde://other/index.html',
])('%s is not found', async (url) => {
  expect((await pageResponse(folder, url)).status).toBe(404)
})
