import { readdirSync } from 'node:fs'
import { mean, median } from 'd3-array'
import { beforeAll, describe, expect, it } from 'vitest'
import { readSoundings } from '../../src-shared/formats/read-soundings'
import { solveDay } from '../../src-shared/inversion/day'
import { startOfDay } from '../../src-shared/model/time'
import { hoursOf, membersOf } from '../shared/days'
import { readRealFile, realPath } from './data'

async function membersIn(files) {
  const read = await Promise.all(files.map((file) => readSoundings(readRealFile(file))))
  return membersOf(
    read.flatMap(({ soundings }) => soundings),
    {},
  )
}

function hourlyPoints(members) {
  const dayUtcMs = startOfDay(members[0].sounding.timeUtcMs)
  return hoursOf(solveDay({ dayUtcMs, settings: {}, members }), dayUtcMs).flatMap(
    ({ collisions }, hour) => collisions.map((point) => ({ ...point, hour })),
  )
}

describe('the Jicamarca day, with no calibration', () => {
  let members
  beforeAll(async () => void (members = await membersIn(['sao/JI91J_20240511(132).SAO'])))

  it('resolves most hourly heights, and none from one sounding', () => {
    const points = hourlyPoints(members)
    const share = mean(points, ({ resolved }) => +resolved)
    expect(share).toBeGreaterThan(0.7)
    expect(
      members.flatMap(({ inversion }) => inversion.collisions.filter((p) => p.resolved)),
    ).toEqual([])
    const resolvedAt = (km) =>
      points.filter(({ resolved, heightKm }) => resolved && heightKm === km)
    const overTheory = [110, 150, 200, 250, 300, 350].map(
      (km) =>
        `${km} km ${median(resolvedAt(km), (p) => p.perS)?.toFixed(0)} (${median(resolvedAt(km), (p) => p.perS / p.theoryPerS)?.toFixed(1)})`,
    )
    console.info(
      `Resolved ${share.toFixed(2)} of ${points.length}. ν (over theory): ${overTheory.join(', ')}.`,
    )
  })

  it('gives the same ν from two halves of its soundings', () => {
    const [first, second] = [0, 1].map((half) =>
      hourlyPoints(members.filter((_, i) => Math.floor(i / 5) % 2 === half)).filter(
        (p) => p.resolved,
      ),
    )
    const halfWidth = ({ perS, highPerS }) => Math.log(highPerS / perS)
    const agreements = first.flatMap((a) =>
      second
        .filter((b) => b.hour === a.hour && b.heightKm === a.heightKm)
        .map((b) => Math.abs(Math.log(a.perS / b.perS)) < Math.hypot(halfWidth(a), halfWidth(b))),
    )
    console.info(
      `The halves agree at ${mean(agreements, Number).toFixed(3)} of ${agreements.length} heights.`,
    )
    expect(agreements.length).toBeGreaterThan(500)
    expect(mean(agreements, Number)).toBeGreaterThanOrEqual(0.9)
  })
})

it('Tromsø, whose levels jump by 20 dB, resolves nothing', async () => {
  const files = readdirSync(realPath('sao/tromso')).map((name) => `sao/tromso/${name}`)
  const points = hourlyPoints(await membersIn(files))
  expect(points.length).toBeGreaterThan(200)
  expect(points.filter(({ resolved }) => resolved)).toEqual([])
})
