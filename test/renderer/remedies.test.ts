import { expect, it } from 'vitest'
import { remediesOf } from '../../src-renderer/screens/soundings/remedies'

const limits = ['limit.differencesOnly', 'limit.noise', 'limit.calibration', 'limit.noX'].map(
  (key) => ({ key }),
)

it('offers each remedy once, and none that cannot help', () => {
  expect(remediesOf(limits, null, false)).toEqual(['calibrate', 'average'])
  expect(remediesOf(limits, 60, false)).toEqual(['calibrate'])
  expect(remediesOf(limits, 15, true)).toEqual(['average'])
})
