import { expect, onTestFinished, test, vi } from 'vitest'
import { ionogramCache } from '../../src-renderer/stores/ionogram-cache'

function setUp(failures = 0) {
  let calls = 0
  const call = async (_name, { soundingId }) =>
    ++calls <= failures ? { ok: false } : { ok: true, value: { soundingId, call: calls } }
  vi.stubGlobal('window', { collisonde: { call } })
  onTestFinished(() => void vi.unstubAllGlobals())
  return ionogramCache()
}

test('a prefetched ionogram is asked for once, and does not displace the open one', async () => {
  const cache = setUp()
  await cache.get(1, 'a')
  cache.prefetch(2, 'a')
  expect(await cache.get(1, 'a')).toEqual({ soundingId: 1, call: 1 })
  expect(await cache.get(2, 'a')).toEqual({ soundingId: 2, call: 2 })
})

test('one that failed, has other settings or was forgotten is asked for again', async () => {
  const cache = setUp(1)
  cache.prefetch(1, 'a')
  expect(await cache.get(1, 'a')).toEqual({ soundingId: 1, call: 2 })
  cache.prefetch(2, 'a')
  expect(await cache.get(2, 'b')).toEqual({ soundingId: 2, call: 4 })
  cache.prefetch(3, 'b')
  cache.forgetPrefetched()
  expect(await cache.get(3, 'b')).toEqual({ soundingId: 3, call: 6 })
})
