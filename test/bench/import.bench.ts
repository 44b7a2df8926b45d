// `collisonde import` as a whole process: its time and memory against the number of files.
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { ionogramFiles, traceFiles } from './generated-files'
import { START_UTC_MS } from './generated-record'
import { printTable } from './measure'
import { wholeImport } from './whole-import'

const CORE_COUNT = 32
const MOST_FILES = Number(process.env.COLLISONDE_IMPORT_COUNT ?? 10_000)
const PAPER_PATH = ['--path', 'test/fixtures/cases/paper/path.json']

const KINDS = [
  {
    name: 'Tables of 2 echoes',
    counts: [MOST_FILES / 10, MOST_FILES],
    args: (folder, count) => [traceFiles(folder, count, START_UTC_MS, 2), ...PAPER_PATH],
  },
  {
    name: 'Tables of 45 echoes',
    counts: [150, 600],
    args: (folder, count) => [traceFiles(folder, count, START_UTC_MS), ...PAPER_PATH],
  },
  {
    name: 'NGI of 5.7 MB',
    counts: [20, 80],
    args: (folder, count) => [ionogramFiles(folder, count, START_UTC_MS)],
  },
]

function rowOf({ name, args }, count) {
  const folder = mkdtempSync(join(tmpdir(), 'collisonde-files-'))
  try {
    const run = wholeImport(args(join(folder, 'files'), count), CORE_COUNT)
    if (run.stored !== count) throw new Error(`${name}: ${run.stored} of ${count} were stored`)
    const eachMs = [run.wallMs, run.cpuMs].map((ms) => (ms / count).toFixed(1))
    return [name, count, run.inverted, (run.wallMs / 1000).toFixed(1), ...eachMs, run.peakMB]
  } finally {
    rmSync(folder, { recursive: true })
  }
}

printTable(
  ['Files', 'Count', 'Inverted', 'Seconds', 'ms a file', 'CPU ms a file', 'Peak, MB'],
  KINDS.flatMap((kind) => kind.counts.map((count) => rowOf(kind, count))),
)
