import { expect, test, vi } from 'vitest'
import { dispatch } from '../../../src-main/desktop/dispatch'
import { Refusal } from '../../../src-shared/model/message'

const throwing = (error) => () => Promise.reject(error)

test('a valid call reaches its handler with parsed arguments', async () => {
  const handlers = { createPath: ({ settings }) => settings.name }
  const reply = await dispatch(handlers, 'createPath', { settings: { name: ' Торы ' } })
  expect(reply).toEqual({ ok: true, value: 'Торы' })
})

test.each([
  ['getSounding', { soundingId: '1' }, 'soundingId'],
  ['getSounding', { soundingId: 1.5 }, 'soundingId'],
  ['getSounding', undefined, 'expected object'],
  ['listSoundings', { pathId: 1, fromUtcMs: NaN, toUtcMs: 1 }, 'fromUtcMs'],
  ['createPath', { settings: { distanceKm: 501 } }, 'settings.distanceKm'],
  ['repeatImport', { files: ['a.csv'] }, 'files'],
])('%s refuses %j and names the fault', async (name, args, fault) => {
  const handler = vi.fn()
  const { reason } = await dispatch({ [name]: handler }, name, args)
  expect(reason.key).toBe('desktop.badArguments')
  expect(reason.params.detail).toContain(fault)
  expect(handler).not.toHaveBeenCalled()
})

test.each(['importDropped', 'constructor', '__proto__', 7, null])('%s is no call', async (name) => {
  const reply = await dispatch({ importDropped: vi.fn() }, name, { files: ['a.csv'] })
  expect(reply).toEqual({ ok: false, reason: { key: 'desktop.unknownCall' } })
})

test('a refusal keeps its reason, and a bug is logged and reported', async () => {
  const log = vi.spyOn(console, 'error').mockImplementation(() => {})
  const refused = await dispatch({ listPaths: throwing(new Refusal('a', { b: 1 })) }, 'listPaths')
  expect(refused).toEqual({ ok: false, reason: { key: 'a', params: { b: 1 } } })
  expect(log).not.toHaveBeenCalled()

  const failed = await dispatch({ listPaths: throwing(new TypeError('oops')) }, 'listPaths')
  expect(failed.reason).toEqual({ key: 'desktop.unexpected', params: { detail: 'oops' } })
  expect(log).toHaveBeenCalledOnce()
  log.mockRestore()
})
