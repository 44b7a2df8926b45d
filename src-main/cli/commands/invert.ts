import { Option, type Command } from 'commander'
import type { PathSettings } from '../../../src-shared/model/path'
import { METHODS, type InversionOutcome, type Method } from '../../../src-shared/model/result'
import { distanceKmOf } from '../../station/distance'
import { findFiles } from '../../station/find-files'
import { unpackOutcome, type PackedSounding } from '../../store/packing'
import type { WorkerPool } from '../../workers/pool'
import { invertInPool, mapInOrder, readInPool } from '../../workers/pool-jobs'
import { averageJson, averageLines } from '../average-output'
import { FileAverages } from '../file-averages'
import {
  jsonOption,
  loadCalibration,
  loadPath,
  loadProfile,
  pathOption,
  reportReading,
} from '../inputs'
import { printJson } from '../json-output'
import { outcomeJson } from '../outcome-json'
import { outcomeLines } from '../outcome-text'
import type { Session } from '../session'
import { isoTime } from '../table'
import { minutesOption } from '../time-options'
import { withPool } from '../with-pool'

interface Options {
  readonly path?: string
  readonly density?: string
  readonly calibration?: string
  readonly average?: number
  readonly method: Method
  readonly json?: boolean
}

type FileSounding = PackedSounding & { readonly file: string }
type Inverted = FileSounding & { readonly outcome: InversionOutcome }

export function addInvert(program: Command, session: Session): void {
  program
    .command('invert')
    .description(session.text('cli.invert.help'))
    .argument('<files...>')
    .addOption(pathOption(session))
    .option('--density <file|paper>', session.text('cli.invert.density'))
    .addOption(
      new Option('--method <name>', session.text('cli.invert.method'))
        .choices(METHODS)
        .default('regularised'),
    )
    .option('--calibration <file|none>', session.text('cli.invert.calibration'))
    .addOption(minutesOption(session, '--average', 'cli.invert.average'))
    .addOption(jsonOption(session))
    .action((inputs: string[], options: Options) => run(session, inputs, options))
}

async function run(session: Session, inputs: string[], options: Options): Promise<void> {
  const settings = options.path === undefined ? {} : await loadPath(options.path)
  const density =
    options.density === undefined ? undefined : await loadProfile(options.density, 'density')
  const calibration =
    options.calibration === undefined ? undefined : await loadCalibration(options.calibration)
  const how = { method: options.method, density, calibration }
  const windows =
    options.average === undefined
      ? undefined
      : new FileAverages(options.average, settings, calibration)

  await withPool(session, async (pool) => {
    const soundings = readSoundings(session, pool, inputs, settings)
    const results = mapInOrder(pool, soundings, async (sounding) => {
      const { data } = await invertInPool(pool, sounding.data, settings, how)
      windows?.add(sounding, data)
      return { ...sounding, outcome: unpackOutcome(data) }
    })
    if (!options.json) {
      await printText(session, results)
      for await (const one of windows?.compute(pool) ?? [])
        await session.print(averageLines(session, one))
      return
    }
    // The fields after the list are written last, so the averages can be filled in by then.
    const averages: object[] = []
    async function* entries(): AsyncGenerator<object> {
      yield* asJson(session, results)
      for await (const one of windows?.compute(pool) ?? []) averages.push(averageJson(session, one))
    }
    await printJson(session, 'soundings', entries(), windows ? { averages } : {})
  })
}

async function* readSoundings(
  session: Session,
  pool: WorkerPool,
  inputs: readonly string[],
  settings: PathSettings,
): AsyncGenerator<FileSounding> {
  const { files, refusals } = await findFiles(inputs)
  for (const { file, message } of refusals) session.refuse(file, message)
  const distanceKm = distanceKmOf(settings)
  for await (const reading of mapInOrder(pool, files, (f) => readInPool(pool, f, distanceKm))) {
    reportReading(session, reading)
    for (const sounding of reading.soundings) yield { ...sounding, file: reading.file }
  }
}

async function* asJson(session: Session, results: AsyncIterable<Inverted>): AsyncGenerator<object> {
  let count = 0
  for await (const { timeUtcMs, outcome, file } of results) {
    session.progress(session.text('cli.progress.done', { count: ++count }))
    yield { ...outcomeJson(timeUtcMs, outcome, session.language), file }
  }
}

async function printText(session: Session, results: AsyncIterable<Inverted>): Promise<void> {
  const counts = { inverted: 0, failed: 0 }
  for await (const { timeUtcMs, outcome, file } of results) {
    counts[outcome.ok ? 'inverted' : 'failed']++
    await session.print(outcomeLines(session, `${isoTime(timeUtcMs)}  ${file}`, outcome))
  }
  if (counts.inverted + counts.failed > 1) await session.print([session.text('cli.tally', counts)])
}
