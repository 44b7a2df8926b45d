import { range } from 'd3-array'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { kmOf, ngiFile } from '../shared/formats/ionogram-files'
import { simulatedCase } from '../shared/scaling/worlds'

const INTERVAL_MS = 300_000
const SWEEP = {
  firstMHz: 1.3,
  lastMHz: 15.28,
  stepMHz: 0.02,
  delays: { firstMs: 0, stepMs: 0.01667, count: 512 },
  planes: 2,
}

/** Fills a new folder with one file for every 5 minutes from the given time, and gives its name. */
function writeSeries(folder, count, startUtcMs, extension, contentAt) {
  mkdirSync(folder)
  for (const index of range(count)) {
    const name = `${String(index).padStart(7, '0')}.${extension}`
    writeFileSync(join(folder, name), contentAt(startUtcMs + index * INTERVAL_MS))
  }
  return folder
}

/** Tables of the first echoes of the paper's trace. Two are too few to invert, and so cost no physics. */
export function traceFiles(folder, count, startUtcMs, echoCount = Infinity) {
  const table = readFileSync('test/fixtures/cases/paper/trace.csv', 'utf8')
  const [header, ...rows] = table.trim().split('\n')
  return writeSeries(folder, count, startUtcMs, 'csv', (timeUtcMs) => {
    const time = new Date(timeUtcMs).toISOString()
    const echoes = rows.slice(0, echoCount).map((row) => row.replace(/^[^,]+/, time))
    return [header, ...echoes, ''].join('\n')
  })
}

const doubleOf = (value) => Buffer.from(Float64Array.of(value).buffer).swap64()

/** NGI files of 700 × 512 noisy cells in each of two modes: the largest kind that sounders write. */
export function ionogramFiles(folder, count, startUtcMs) {
  const { frequenciesMHz, delays, planes } = simulatedCase('sporadic E', 1, SWEEP).ionogram
  const bytes = ngiFile(
    {
      epoch: [[], [startUtcMs / 1000]],
      Frequency: [[0], Array.from(frequenciesMHz, (MHz) => 1000 * MHz)],
      Range: [[1], range(delays.count).map((bin) => kmOf(delays.firstMs + bin * delays.stepMs))],
      'O-mode_noise': null,
      'O-mode_power': [[0, 1], [...planes[0].levels]],
      'Has_X-mode_power': [[], [1]],
      'X-mode_power': [[0, 1], [...planes[1].levels]],
    },
    [frequenciesMHz.length, delays.count, 4],
  )
  const epochOffset = bytes.indexOf(doubleOf(startUtcMs / 1000))
  return writeSeries(folder, count, startUtcMs, 'ngi', (timeUtcMs) => {
    bytes.set(doubleOf(timeUtcMs / 1000), epochOffset)
    return bytes
  })
}
