// Whole station days from an independent tracer: waves, fading, a threshold and an unknown antenna.
import { mean } from 'd3-array'
import { beforeAll, describe, expect, it, vi } from 'vitest'
import { solveDay } from '../../../src-shared/inversion/day'
import { responseOfCalibration } from '../../../src-shared/inversion/response'
import { firstHopO, hoursOf, loadDay, membersOf, scoreProfiles, singlesOf, truthOf } from '../days'

vi.setConfig({ testTimeout: 600_000, hookTimeout: 600_000 })

describe.each([
  { name: 'equinox', limitDex: 0.08, limitBiasDex: 0.03, firstHopLimitDex: 0.11 },
  { name: 'summer', limitDex: 0.11, limitBiasDex: 0.1, firstHopLimitDex: 0.14 },
])('the $name day', ({ name, limitDex, limitBiasDex, firstHopLimitDex }) => {
  const day = loadDay(name)
  const { dayUtcMs, settings } = day
  const scoreOf = (solution) => scoreProfiles(hoursOf(solution, dayUtcMs), truthOf(day))
  let members
  let solution
  beforeAll(() => {
    members = membersOf(day.soundings, settings)
    solution = solveDay({ dayUtcMs, settings, members })
  })

  it('resolves ν hour by hour with no calibration, inside its intervals', () => {
    const score = scoreOf(solution)
    expect(score.resolvedShare).toBeGreaterThan(0.9)
    expect(score.coverage).toBeGreaterThan(0.9)
    expect(score.coverage).toBeLessThan(0.99)
    expect(score.rmsDex).toBeLessThan(limitDex)
    expect(score.halfWidthDex).toBeLessThan(3 * score.rmsDex)
    expect(Math.abs(score.highBiasDex)).toBeLessThan(limitBiasDex)
    expect(solution.checks).toEqual([])
  })

  it('learns the antenna, within its stated error', () => {
    const { frequenciesMHz, responseDb, sigmaDb } = solution.response
    const truth = responseOfCalibration(day.calibration)
    const errorsDb = frequenciesMHz.map((f, i) => responseDb[i] - (truth(f, 90)?.db ?? NaN))
    expect(mean(errorsDb, Math.abs)).toBeLessThan(1.5)
    expect(errorsDb.filter((db, i) => Math.abs(db) > 3 * sigmaDb[i])).toEqual([])
  })

  it('has narrower intervals with its response table, and they still hold', () => {
    const score = scoreOf(solveDay({ dayUtcMs, settings, members, calibration: day.calibration }))
    const without = scoreOf(solution)
    expect(score.resolvedShare).toBeGreaterThanOrEqual(without.resolvedShare)
    expect(score.halfWidthDex).toBeLessThan(without.halfWidthDex)
    expect(score.coverage).toBeGreaterThan(0.88)
    expect(score.rmsDex).toBeLessThan(without.rmsDex + 0.01)
  })

  it('resolves ν from first-hop O echoes alone', () => {
    const alone = membersOf(day.soundings.map(firstHopO), settings)
    const score = scoreOf(solveDay({ dayUtcMs, settings, members: alone }))
    expect(score.resolvedShare).toBeGreaterThan(0.7)
    expect(score.coverage).toBeGreaterThan(0.9)
    expect(score.rmsDex).toBeLessThan(firstHopLimitDex)
  })

  it('has single soundings that pass their checks, and are right where they claim to be', () => {
    expect(members).toHaveLength(288)
    expect(mean(members, ({ inversion }) => +(inversion.checks.length > 0))).toBeLessThan(0.03)
    expect(scoreProfiles(singlesOf(members), truthOf(day)).coverage).toBeGreaterThan(0.88)
  })
})
