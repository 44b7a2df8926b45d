import { expect, it } from 'vitest'
import { lowerLossText } from '../../src-renderer/screens/soundings/lower-loss'

const numbers = (_key, params) => Object.values(params).join(' ')

it.each([
  [0.123, 0.111, 0.138, '0.12 0.11 0.14'],
  [0.94, 0.72, 1.23, '0.9 0.7 1.2'],
])('gives a loss of %f dB the decimals of its interval', (value, low, high, text) => {
  expect(lowerLossText(numbers, { value, low, high, resolved: true })).toBe(text)
})
