// How the day's solution behaves, on every third sounding of a realistic day.
import { max, mean, min, rollup, shuffler } from 'd3-array'
import { beforeAll, expect, test, vi } from 'vitest'
import { averageOver } from '../../../src-shared/inversion/average'
import { solveDay } from '../../../src-shared/inversion/day'
import { message } from '../../../src-shared/model/message'
import { DAY_MS, HOUR_MS } from '../../../src-shared/model/time'
import { seededRandom } from '../../../src-shared/numerics/random'
import { firstHopO, hoursOf, loadDay, membersOf, scoreProfiles, truthOf } from '../days'

vi.setConfig({ testTimeout: 600_000, hookTimeout: 600_000 })

const day = loadDay('equinox')
const { dayUtcMs, settings } = day
const soundings = day.soundings.filter((_, i) => i % 3 === 0)
const solve = (members, more = {}) => solveDay({ dayUtcMs, settings, members, ...more })
const scoreOf = (solution) => scoreProfiles(hoursOf(solution, dayUtcMs), truthOf(day))
const codesOf = ({ checks }) => checks.map(({ code }) => code)
const hourOf = ({ sounding }) => (sounding.timeUtcMs - dayUtcMs) / HOUR_MS
const FAILED = [{ code: 'clipping', message: message('check.clipping', { count: 20, db: 30 }) }]
const failing = (member) => ({ ...member, inversion: { ...member.inversion, checks: FAILED } })

/** The member as if each echo had been this much stronger. */
const raised = (member, dbOf) => ({
  ...member,
  inversion: {
    ...member.inversion,
    echoes: member.inversion.echoes.map((echo) => ({
      ...echo,
      amplitudeDb: echo.amplitudeDb + dbOf(echo),
      lossDb: echo.lossDb - dbOf(echo),
    })),
  },
})

let members
let plain
beforeAll(() => {
  members = membersOf(soundings, settings)
  plain = solve(members)
})

test('the order of arrival changes nothing, nor does being stored as JSON', () => {
  const shuffled = shuffler(seededRandom(1).uniform)([...members])
  expect(JSON.parse(JSON.stringify(solve(shuffled)))).toEqual(plain)
})

test('the margins are fitted, but belong to their own days', () => {
  const next = solveDay({ dayUtcMs: dayUtcMs - DAY_MS + 12 * HOUR_MS, settings, members })
  expect(next.soundingCount).toBe(48)
  expect(next.slots).toEqual(plain.slots.slice(0, 48))
})

test('a sounding that failed a check stays out, whatever it holds', () => {
  const isBad = (member) => Math.floor(hourOf(member)) === 5 || hourOf(member) === 7
  const marked = members.map((one) => (isBad(one) ? failing(raised(one, () => 40)) : one))
  const solution = solve(marked)
  expect(solution.slots).toEqual(solve(members.filter((one) => !isBad(one))).slots)
  const hours = hoursOf(solution, dayUtcMs)
  expect(hours[5]).toMatchObject({ collisions: [], soundingCount: 0, checks: FAILED })
  expect(hours[7]).toMatchObject({ soundingCount: 3, checks: [] })
  expect(hours[7].warnings).toEqual([message('warning.inconsistentLeftOut', { count: 1 })])
})

test('a day without amplitudes, or without soundings, gives a reason', () => {
  const whole = { fromUtcMs: dayUtcMs, toUtcMs: dayUtcMs + DAY_MS }
  const mute = members.map((one) => ({ ...one, inversion: { ...one.inversion, echoes: [] } }))
  for (const some of [[], mute])
    expect(averageOver(solve(some), whole).reason.key).toBe('failure.tooFewToAverage')
})

test('gains that jump by 10 dB between soundings are learnt, and spoil nothing', () => {
  const { normal } = seededRandom(2)
  const solution = solve(members.map((one) => ((db) => raised(one, () => db))(normal(10))))
  expect(solution.scatter.gainSigmaDb).toBeGreaterThan(8)
  expect(solution.scatter.gainSigmaDb).toBeLessThan(12)
  expect(scoreOf(solution).coverage).toBeGreaterThan(scoreOf(plain).coverage - 0.05)
  expect(scoreOf(solution).resolvedShare).toBeGreaterThan(0.5)
})

test('a lasting step of gain is named where it happens, and spoils no other hour', () => {
  const solution = solve(members.map((one) => raised(one, () => (hourOf(one) >= 14.5 ? 12 : 0))))
  const hours = hoursOf(solution, dayUtcMs)
  expect(codesOf(hours[14])).toEqual(['gain-step'])
  expect(hours[14].collisions.every(({ state }) => state === 'inconsistent')).toBe(true)
  expect(hours[14].fits).toEqual({ two: null, four: null })
  expect(hours.filter(({ checks }) => checks.length > 0)).toHaveLength(1)
  expect(scoreOf(solution).coverage).toBeGreaterThan(0.88)
})

test('a flare goes to the lower loss, and not to ν', () => {
  // 1/(f ± f_L)², from 6 dB for an ordinary wave of 5 MHz.
  const flareDb = ({ frequencyMHz, mode, hop }) =>
    hop * 6 * (6.55 / (frequencyMHz + (mode === 'O' ? 1.55 : -1.55))) ** 2
  const isFlaring = (member) => Math.floor(hourOf(member)) === 6
  const weakestDb = rollup(
    members.flatMap(({ inversion }) => inversion.echoes),
    (echoes) => min(echoes, ({ amplitudeDb }) => amplitudeDb),
    ({ frequencyMHz }) => frequencyMHz,
  )
  const flared = (member) => {
    const { inversion } = raised(member, (echo) => -flareDb(echo))
    const echoes = inversion.echoes.filter((e) => e.amplitudeDb >= weakestDb.get(e.frequencyMHz))
    return { ...member, inversion: { ...inversion, echoes } }
  }
  const solution = solve(members.map((one) => (isFlaring(one) ? flared(one) : one)))
  const [before, after] = [plain, solution].map((one) => hoursOf(one, dayUtcMs)[6])
  expect(Math.abs(after.lowerLossDb.value - before.lowerLossDb.value - 6)).toBeLessThan(1.5)
  const movesDex = after.collisions.map(({ heightKm, perS }) =>
    Math.abs(Math.log10(perS / before.collisions.find((p) => p.heightKm === heightKm).perS)),
  )
  expect(max(movesDex)).toBeLessThan(0.06)
})

test('a second hop that is 25 dB too strong all day makes the day inconsistent', () => {
  const solution = solve(members.map((one) => raised(one, ({ hop }) => (hop === 2 ? 25 : 0))))
  expect(codesOf(solution)).toContain('hops-disagree')
  expect(scoreOf(solution).resolvedShare).toBe(0)
  expect(solution.learnt).toBeNull()
})

test('an earlier day’s response sharpens a few hours of one mode', () => {
  const earlier = [solve(members.filter((one) => hourOf(one) < 14 || hourOf(one) >= 17)).learnt]
  const first = membersOf(soundings.slice(56, 68).map(firstHopO), settings)
  const [alone, helped] = [solve(first), solve(first, { earlier })]
  expect(helped.warnings).toEqual([])
  expect(helped.learnt).toEqual(alone.learnt)
  const sigmaOf = ({ slots }) => mean(slots.flatMap(({ logSigmas }) => logSigmas))
  expect(sigmaOf(helped)).toBeLessThan(0.95 * sigmaOf(alone))
  expect(mean(helped.response.sigmaDb)).toBeLessThan(0.8 * mean(alone.response.sigmaDb))
})

test('an earlier day with another antenna is left out, with a warning', () => {
  const { learnt } = plain
  const responseDb = learnt.responseDb.map(
    (db, i) => db + 8 * Math.sin(2 * learnt.frequenciesMHz[i]),
  )
  const solution = solve(members, { earlier: [{ ...learnt, responseDb }] })
  expect(solution.warnings).toEqual([message('warning.responseChanged')])
  expect(solution.slots).toEqual(plain.slots)
})

test('an assumed decibel scale widens the intervals enough to hold another scale’s result', () => {
  const assumed = members.map((one) => ({
    ...one,
    sounding: { ...one.sounding, levelScaleSigma: 0.15 },
  }))
  const [wide, other] = [
    assumed,
    members.map((one) => raised(one, (e) => -0.2 * e.amplitudeDb)),
  ].map((some) => hoursOf(solve(some), dayUtcMs).flatMap(({ collisions }) => collisions))
  const widthOf = (points) => mean(points, ({ lowPerS, highPerS }) => Math.log(highPerS / lowPerS))
  const stated = hoursOf(plain, dayUtcMs).flatMap(({ collisions }) => collisions)
  expect(widthOf(wide)).toBeGreaterThan(1.1 * widthOf(stated))
  expect(
    mean(wide, (p, i) => +(p.lowPerS < other[i].perS && other[i].perS < p.highPerS)),
  ).toBeGreaterThan(0.9)
})
