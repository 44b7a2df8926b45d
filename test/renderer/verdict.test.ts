import { expect, it } from 'vitest'
import { estimateFor } from '../../src-renderer/screens/soundings/shown-estimate'
import { stateOf, verdictOf } from '../../src-renderer/screens/soundings/verdict'
import { translateMessage } from '../../src-shared/locales/translate'

const reason = { key: 'chart.empty.noEchoes' }
const inversion = (flags: number[]) => ({
  ok: true,
  collisions: flags.map((flag, index) => ({
    heightKm: 100 + 5 * index,
    perS: 1e3,
    resolved: !!flag,
  })),
  checks: [],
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

const HOUR = 3_600_000
const checks = [{ code: 'clipping', message: reason }]
const faulty = { ...inversion([0, 0]), checks }

it('calls a failed check inconsistent, and gives it in place of the limits', () => {
  expect(verdictOf(faulty)).toMatchObject({ state: 'inconsistent', checks, reasons: [] })
})

const [own, mean] = [inversion([0, 0]), { ...inversion([1, 1]), soundingCount: 3 }]
const hour = { fromUtcMs: 23 * HOUR, toUtcMs: 24 * HOUR, soundingCount: 4, outcome: mean }

it.each([
  ['average', own, hour, mean, /^Day solution for 23:00–24:00; soundings used: 3 of 4\.$/],
  ['average', own, { ...hour, provisional: true }, mean, /Provisional/],
  ['average', own, { ...hour, outcome: null }, own, /own estimate.*still to come/],
  ['average', own, { ...hour, outcome: { ok: false, reason } }, own, /nothing for 23:00–24:00/],
  ['average', faulty, hour, faulty, /stays out of the day solution/],
  ['sounding', own, hour, own, /^$/],
])(
  'shows the day solution only where it speaks for the sounding',
  (chosen, one, record, outcome, said) => {
    const shown = estimateFor(chosen, { outcome: one, settings: {} }, record)
    expect(shown.outcome).toBe(outcome)
    expect(shown.kind).toBe(outcome === mean ? 'average' : 'sounding')
    expect(shown.scope.map((note) => translateMessage('en', note)).join(' ')).toMatch(said)
  },
)

it('lists a sounding in the state of its window, unless it failed a check itself', () => {
  const map = {
    timesUtcMs: Float64Array.from([0.5, 1.5, 2.5, 3.5], (hours) => hours * HOUR),
    heightCount: 2,
    lgPerS: Float32Array.of(3, 3, 3, 3, 3, 3, NaN, NaN),
    resolved: Uint8Array.of(0, 1, 0, 0, 0, 0, 0, 0),
    inconsistent: Uint8Array.of(0, 0, 0, 0, 1, 1, 0, 0),
  }
  const stateAt = (hours, changes) =>
    stateOf({ status: 'inverted', timeUtcMs: hours * HOUR, ...changes }, { map, minutes: 60 })
  expect(stateAt(0, { resolvedCount: 0 })).toBe('measured')
  expect(stateAt(0, { inconsistent: true })).toBe('inconsistent')
  expect([1, 2.9, 3, 7].map((hours) => stateAt(hours, { resolvedCount: 5 }))).toEqual([
    'unresolved',
    'inconsistent',
    'measured',
    'measured',
  ])
})
