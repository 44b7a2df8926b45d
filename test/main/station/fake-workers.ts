import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { Station } from '../../../src-main/station/station'
import {
  packAverage,
  packOutcome,
  packSounding,
  unpackSounding,
} from '../../../src-main/store/packing'
import type { Job, SpawnWorker } from '../../../src-main/workers/protocol'
import { runJob } from '../../../src-main/workers/run-job'
import { writeTraceTable } from '../../../src-shared/formats/write-trace-table'
import { inversion, MIDNIGHT, MINUTE, soundingAt, tempFolder } from '../store/samples'

type Fate = 'answer' | 'die' | 'hang'

/** Workers that really read and export, but only pretend to simulate, invert and average. */
export function fakeWorkers(fateOf: (minute: number) => Fate = () => 'answer') {
  const invertedMinutes: number[] = []
  const averagedSizes: number[] = []
  const spawn: SpawnWorker = (on) => {
    const done = (result: unknown) => on.message({ type: 'done', result })
    async function answer(job: Job) {
      if (job.kind === 'read' || job.kind === 'export') return on.message(await runJob(job))
      if (job.kind === 'rehearse') return done(null)
      if (job.kind === 'simulate') {
        const soundings = [packSounding({ ...soundingAt(MIDNIGHT), simulated: true })]
        return done({ settings: { name: 'Tory', distanceKm: 100 }, soundings })
      }
      if (job.kind === 'average') {
        averagedSizes.push(job.members.length)
        return done(
          packAverage({ ...inversion(), soundingCount: job.members.length, absorption: [] }),
        )
      }
      const minute = (unpackSounding(job.data).timeUtcMs - MIDNIGHT) / MINUTE
      if (fateOf(minute) === 'die') on.exit('code 9')
      if (fateOf(minute) !== 'answer') return
      invertedMinutes.push(minute)
      done(packOutcome(inversion({ hmF2Km: job.settings.distanceKm })))
    }
    setImmediate(on.message, { type: 'ready' })
    return { post: (job) => void setImmediate(answer, structuredClone(job) as Job), kill() {} }
  }
  return { spawn, invertedMinutes, averagedSizes }
}

export function openStation(
  { spawn }: { spawn: SpawnWorker } = fakeWorkers(),
  databaseFile = join(tempFolder(), 'test.sqlite'),
) {
  const station = Station.open({ databaseFile, spawn, workerCount: 2 })
  onTestFinished(() => station.close())
  return station
}

export function traceFile(minutes: number[], file = join(tempFolder(), 'day.csv'), levelDb = 30) {
  const soundings = minutes.map((minute) => soundingAt(MIDNIGHT + minute * MINUTE, levelDb))
  writeFileSync(file, writeTraceTable(soundings))
  return file
}

export const TORY = { settings: { name: 'Tory', distanceKm: 100 } }
