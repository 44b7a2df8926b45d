import { expect, it } from 'vitest'
import { verdictOf } from '../../src-renderer/screens/soundings/verdict'
import { translateMessage } from '../../src-shared/locales/translate'

const reason = { key: 'chart.empty.noEchoes' }
const inversion = (flags: number[]) => ({
  ok: true,
  collisions: flags.map((flag, index) => ({
    heightKm: 100 + 5 * index,
    perS: 1e3,
    resolved: !!flag,
  })),
  limits: [reason],
  warnings: [],
})

it.each([
  [inversion([1, 1, 1]), 'ν is resolved from 100 to 110 km.'],
  [inversion([0, 1, 0, 1]), 'ν is resolved at 2 of 4 heights, between 105 and 115 km.'],
  [inversion([0, 0]), 'ν is not resolved: these data do not determine it.'],
  [inversion([]), 'ν is not resolved: these data do not determine it.'],
  [{ ok: false, reason }, 'This sounding could not be inverted.'],
])('claims no more than the data give, and says why', (outcome, headline) => {
  const verdict = verdictOf(outcome)
  expect(translateMessage('en', verdict.headline)).toBe(headline)
  expect(verdict.reasons).toEqual([reason])
})
