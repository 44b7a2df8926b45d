import { expect, it } from 'vitest'
import { readSpan, spanText } from '../../src-renderer/parts/dates'
import { style } from '../shared/charts/drawing'

it.each(['2024-07-28', ' 28.07.2024 ', '2024/7/28', '2024–07–28'])(
  'takes %s as the whole UTC day',
  (typed) => {
    expect(readSpan(typed, typed)).toEqual({
      fromUtcMs: Date.UTC(2024, 6, 28),
      toUtcMs: Date.UTC(2024, 6, 29),
      errors: {},
    })
  },
)

it.each(['2024-02-30', '03/04/2024', '2024', 'yesterday', '14:30'])('refuses %s', (typed) => {
  expect(readSpan(typed, '').errors.from.key).toBe('window.field.notDate')
})

it('refuses an end before the start, and an open end where one is needed', () => {
  expect(readSpan('2024-07-28', '2024-07-27').errors.to.key).toBe('window.field.endsFirst')
  expect(readSpan('2024-07-28', '', true).errors.to.key).toBe('window.field.required')
  expect(readSpan('', '')).toEqual({ fromUtcMs: null, toUtcMs: null, errors: {} })
})

it.each([
  ['2024-07-28', '2024-07-31'],
  ['2024-07-28 06:00', '2024-07-28 14:30'],
])('shows %s to %s as it was typed', (from, to) => {
  const { fromUtcMs, toUtcMs } = readSpan(from, to)
  expect(spanText(style.t, { validFromUtcMs: fromUtcMs, validToUtcMs: toUtcMs })).toBe(
    `from ${from} to ${to}`,
  )
})
