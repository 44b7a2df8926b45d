import { expect, it } from 'vitest'
import { remediesOf } from '../../src-renderer/screens/soundings/remedies'

const limits = ['limit.differencesOnly', 'limit.noise', 'limit.calibration', 'limit.noX'].map(
  (key) => ({ key }),
)

it('offers each remedy once, and none that cannot help', () => {
  expect(remediesOf(limits, false, false)).toEqual(['average', 'calibrate'])
  expect(remediesOf(limits, true, false)).toEqual(['calibrate'])
  expect(remediesOf(limits, false, true)).toEqual(['average'])
})
