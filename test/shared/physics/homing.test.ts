import { expect, test } from 'vitest'
import { judgeHoming, randomTrial } from './ray-scan'

test('homing finds the rays of a dense scan, each once, in random ionospheres', () => {
  let rays = 0
  for (let seed = 0; seed < 100; seed++) {
    const trial = randomTrial(seed)
    const { faults, scanned } = judgeHoming(trial)
    expect(faults, trial.label).toEqual([])
    rays += scanned.length
  }
  expect(rays).toBeGreaterThan(70)
})

test('a wave turns at the very foot of a thin sporadic layer', () => {
  const { faults, homed } = judgeHoming(randomTrial(245))
  expect(faults).toEqual([])
  expect(homed).toHaveLength(1)
})

test.each([
  [146, 'over a sphere, where rays graze a layer below its peak'],
  [168, 'over a sphere, in the E layer'],
  [370, 'over a sphere, in the F1 layer'],
  [472, 'under a ledge'],
])('trial %i has a low and a high ray %s', (seed) => {
  const { faults, homed } = judgeHoming(randomTrial(seed))
  expect(faults).toEqual([])
  expect(homed.length).toBeGreaterThanOrEqual(2)
})
