// The real window on a year of soundings: its launch, stepping, and the main thread during imports.
import { max, median } from 'd3-array'
import { closeSync, fsyncSync, openSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { launch, temporaryFolder } from '../e2e/harness'
import { ionogramFiles, traceFiles } from './generated-files'
import { DAY_MS, generateRecord, START_UTC_MS } from './generated-record'
import { printTable, yardstickMs } from './measure'

const LAUNCHES = 5
const STEPS = 40
const PAUSE_MS = 300
const afterDays = (count) => START_UTC_MS + count * DAY_MS
const rowOf = (name, timesMs, targetMs) => [
  name,
  ...[median(timesMs), max(timesMs)].map((ms) => ms.toFixed(0)),
  targetMs,
]

/** From the creation of the process to a frame after the overview has drawn its latest profile. */
async function launchMs(dataFolder) {
  const app = await launch({ dataFolder })
  const drawnAtMs = await app.page.evaluate(async () => {
    const frame = () => new Promise(requestAnimationFrame)
    while (!document.querySelector('[data-test=chart-collisions] canvas')) await frame()
    await frame()
    await frame()
    return Date.now()
  })
  const startedAtMs = await app.electron.evaluate(() => performance.timeOrigin)
  await app.close()
  return drawnAtMs - startedAtMs
}

/** From an arrow key to the end of the frame in which the next sounding's plots are painted. */
const stepMs = (page) =>
  page.evaluate(async () => {
    const frame = () => new Promise(requestAnimationFrame)
    const plots = '[data-test=chart-ionogram] canvas, [data-test=chart-collisions] canvas'
    const waiting = new Set(document.querySelectorAll(plots))
    const { clearRect } = CanvasRenderingContext2D.prototype
    const painted = new Promise((resolve) => {
      CanvasRenderingContext2D.prototype.clearRect = function (...box) {
        if (waiting.delete(this.canvas) && waiting.size === 0) resolve()
        clearRect.apply(this, box)
      }
    })
    const key = { key: 'ArrowRight', code: 'ArrowRight', bubbles: true }
    const start = performance.now()
    document.body.dispatchEvent(new KeyboardEvent('keydown', key))
    await painted
    await frame()
    await new Promise(setTimeout)
    CanvasRenderingContext2D.prototype.clearRect = clearRect
    return performance.now() - start
  })

async function stepsMs({ page }, count) {
  const timesMs = []
  await page.waitForSelector('[data-test=chart-collisions] canvas')
  while (timesMs.length < count) {
    await page.waitForTimeout(PAUSE_MS)
    timesMs.push(await stepMs(page))
  }
  return timesMs
}

/**
 * Runs in the main process, and keeps the longest gap between ticks of a timer. Linux also tells how
 * much of a gap the thread stood ready without a core, which is no block of its own.
 */
function watchGaps() {
  const { existsSync, readFileSync } = process.getBuiltinModule('node:fs')
  const file = '/proc/thread-self/schedstat'
  const known = existsSync(file)
  const clocks = () => {
    const waitedMs = known ? Number(readFileSync(file, 'latin1').split(' ')[1]) / 1e6 : 0
    return [performance.now(), performance.now() - waitedMs]
  }
  let [before, longestMs] = [clocks(), [0, 0]]
  const timer = setInterval(() => {
    const now = clocks()
    longestMs = longestMs.map((ms, index) => Math.max(ms, now[index] - before[index]))
    before = now
  }, 2)
  globalThis.stopWatchingGaps = () => (clearInterval(timer), longestMs)
}

/** Until all is stored and inverted. */
async function importRow(app, name, folder, pathId) {
  await app.chooseInNextDialog([folder])
  await app.electron.evaluate(watchGaps)
  const { stored, refusals } = await app.call('importWithDialog', { pick: 'folder', pathId })
  if (refusals.length > 0) throw new Error(JSON.stringify(refusals[0]))
  while (await app.call('queuedCount')) await app.page.waitForTimeout(200)
  const longestMs = await app.electron.evaluate(() => globalThis.stopWatchingGaps())
  return [name, stored, ...longestMs.map((ms) => ms.toFixed(0))]
}

const dataFolder = temporaryFolder()
try {
  const databaseFile = join(dataFolder, 'collisonde.sqlite')
  generateRecord(databaseFile, 365, true)
  // Or the disk would still be busy with it.
  const database = openSync(databaseFile, 'r+')
  fsyncSync(database)
  closeSync(database)
  const launches = []
  while (launches.length < LAUNCHES) launches.push(await launchMs(dataFolder))

  const app = await launch({ dataFolder })
  await app.resize(1366, 700)
  await app.page.click('[data-test=screen-soundings]')
  await app.page.locator('[data-test=sounding-row]').first().click()
  await app.page.keyboard.press('Home')
  // From 10:00, since traces are longest by day.
  for (let page = 0; page < 6; page++) await app.page.keyboard.press('PageDown')
  const traceSteps = await stepsMs(app, STEPS)

  const newPath = async (name, distanceKm) =>
    (await app.call('createPath', { settings: { name, distanceKm } })).id
  const [oblique, vertical] = [await newPath('Traces', 100), await newPath('Raw', 0)]
  const small = traceFiles(join(dataFolder, 'small'), 2000, afterDays(0), 2)
  const whole = traceFiles(join(dataFolder, 'whole'), 200, afterDays(20))
  const raw = ionogramFiles(join(dataFolder, 'raw'), STEPS / 2 + 1, afterDays(0))
  const imports = [
    await importRow(app, 'Tables of 2 echoes', small, oblique),
    await importRow(app, 'Tables of 45 echoes', whole, oblique),
    await importRow(app, 'NGI of 5.7 MB', raw, vertical),
  ]
  await app.page.selectOption('[data-test=path]', String(vertical))
  await app.page.locator('[data-test=sounding-row]').first().click()
  await app.page.keyboard.press('Home')
  await app.page.waitForTimeout(1000)
  const rawSteps = await stepsMs(app, STEPS / 2)
  await app.close()

  console.log(`A yardstick is ${yardstickMs().toFixed(0)} ms.\n`)
  printTable(
    ['Action', 'Median, ms', 'Longest, ms', 'Target, ms'],
    [
      rowOf('Launch', launches, 2000),
      rowOf('Step to the next trace', traceSteps, 100),
      rowOf('Step to the next NGI ionogram', rawSteps, 100),
    ],
  )
  printTable(
    ['Import', 'Files', 'Longest gap, ms', 'Less the wait for a core, ms (target 50)'],
    imports,
  )
} finally {
  rmSync(dataFolder, { recursive: true, force: true })
}
