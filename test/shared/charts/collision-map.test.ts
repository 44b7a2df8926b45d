import { expect, it } from 'vitest'
import {
  collisionGrid,
  collisionMapChart,
  describeCell,
  ratioMapChart,
  resolvedDecades,
  theoryRuns,
} from '../../../src-shared/charts/collision-map'
import { columnFinder, rasterise } from '../../../src-shared/charts/map-raster'
import { style, svgOf } from './drawing'

const HOUR = 3_600_000
const START = Date.UTC(2024, 6, 28)
const DAY = { min: START, max: START + 24 * HOUR }

/** In each column: 100 km resolved at 10⁵, 110 km resolved at 10³, 120 km unresolved, 130 km empty. */
const mapAt = (hours: number[], resolved = [1, 1, 0, 0], inconsistent = [0, 0, 0, 0]) => ({
  timesUtcMs: Float64Array.from(hours, (hour) => START + hour * HOUR),
  soundingIds: Float64Array.from(hours, (_, index) => index + 1),
  firstHeightKm: 100,
  heightStepKm: 10,
  heightCount: 4,
  lgPerS: Float32Array.from(hours.flatMap(() => [5, 3, 9, NaN])),
  resolved: Uint8Array.from(hours.flatMap(() => resolved)),
  lgTheoryPerS: Float32Array.from(hours.flatMap(() => [4, 3, 2, NaN])),
  inconsistent: Uint8Array.from(hours.flatMap(() => inconsistent)),
  thinnedToMs: null,
})
const GREY_AND_RED = { assumed: '#808080', inconsistent: '#ff0000' }
const map = mapAt([0.5, 1.5, 2.5, 10.5])

function draw(map, action?, chartOf = collisionMapChart) {
  const rasters = []
  const toImage = (raster) => (rasters.push(raster), 'data:image/png;base64,AAAA')
  const svg = svgOf(chartOf(style, { map, timesUtcMs: DAY, toImage }), action)
  return { svg, raster: rasters.at(-1) }
}

it('paints measured cells in Viridis, the others grey, and nothing in a gap', () => {
  const view = { width: 24, height: 4, timesUtcMs: DAY, upright: { min: 95, max: 135 } }
  const { pixels } = rasterise(collisionGrid(map), view, resolvedDecades(map), GREY_AND_RED)
  const at = (x, y) => [...pixels.slice(4 * (24 * y + x), 4 * (24 * y + x + 1))]
  expect(at(0, 3)).toEqual([253, 231, 37, 255])
  expect(at(0, 2)).toEqual([68, 1, 84, 255])
  expect(at(0, 1).slice(0, 3)).toEqual([128, 128, 128])
  expect(at(0, 0)[3]).toBe(0)
  expect([...Array(24).keys()].filter((x) => at(x, 3)[3] > 0)).toEqual([0, 1, 2, 10])
})

it('finds the nearest column, bridging jitter but no missed sounding', () => {
  const find = (hours, hour) => columnFinder(mapAt(hours))(START + hour * HOUR)
  expect(find([1, 2, 3.2, 4.2], 2.55)).toBe(1)
  expect(find([1, 2, 3.2, 4.2], 2.65)).toBe(2)
  expect(find([1, 2, 4, 5], 3)).toBeNull()
  expect(find([1, 13], 2)).toBeNull()
  expect(find([1], 1.1)).toBe(0)
  expect(find([], 1)).toBeNull()
})

it('is one image in SVG, with UTC hours and a colour bar', () => {
  const { svg } = draw(map)
  expect(svg.match(/<image/g)).toHaveLength(1)
  for (const text of ['12:00', 'Time, UTC', '10³', '10⁵', 'linearGradient']) {
    expect(svg).toContain(text)
  }
})

it('paints the zoomed part afresh', () => {
  const zoom = { type: 'dataZoom', startValue: START + 10.1 * HOUR, endValue: START + 10.9 * HOUR }
  const { width, height, pixels } = draw(map, zoom).raster
  const bottomRow = pixels.slice(4 * width * (height - 1))
  expect(bottomRow.filter((_, index) => index % 4 === 3).every((a) => a === 255)).toBe(true)
})

it('has no colour bar when nothing is measured, and says so', () => {
  const { svg } = draw(mapAt([1, 2], [0, 0, 0, 0]))
  expect(svg).toContain('ν is not resolved')
  expect(svg).not.toContain('linearGradient')
})

it('reads out a number for measured cells only', () => {
  expect(describeCell(style.t, map, 1, 108)).toEqual([
    '01:30:00 UTC',
    'h = 110 km',
    'ν = 1.00×10³ s⁻¹',
    '1 × theory',
  ])
  expect(describeCell(style.t, map, 1, 120).at(-1)).toBe('Not resolved')
  expect(describeCell(style.t, map, 1, 500).at(-1)).toBe('no data')
})

it('tells an inconsistent cell by its pattern and in words, and gives no number', () => {
  const faulty = mapAt([0.5], [0, 0, 0, 0], [1, 0, 0, 0])
  const strokesAt = (km) => {
    const timesUtcMs = { min: START + 0.4 * HOUR, max: START + 0.6 * HOUR }
    const view = { width: 6, height: 6, timesUtcMs, upright: { min: km - 1, max: km + 1 } }
    const { pixels } = rasterise(collisionGrid(faulty), view, { min: 0, max: 1 }, GREY_AND_RED)
    return pixels.filter((alpha, index) => index % 4 === 3 && alpha > 100).length
  }
  // One diagonal of the tile, and both, which cross twice.
  expect([strokesAt(110), strokesAt(100)]).toEqual([6, 10])
  expect(describeCell(style.t, faulty, 0, 100).slice(2)).toEqual(['Inconsistent'])
  expect(draw(faulty).svg).toContain('Red mesh: inconsistent')
  expect(draw(map).svg).not.toContain('inconsistent')
})

it('colours the ratio to theory about 1, up to ten times', () => {
  const { svg, raster } = draw(map, undefined, ratioMapChart)
  const colourAt = (km) => {
    const y = Math.floor(((150 - km) / 50) * raster.height)
    return [...raster.pixels.slice(4 * (y * raster.width + 10), 4 * (y * raster.width + 11))]
  }
  expect(colourAt(102)).toEqual([168, 82, 0, 255])
  expect(colourAt(110).map((channel) => Math.round(channel / 10))).toEqual([24, 24, 21, 26])
  expect(colourAt(120)[3]).toBeLessThan(255)
  for (const label of ['>0.1<', '>1<', '>10<', 'ν / theory']) expect(svg).toContain(label)
})

it('draws no theory across a pause', () => {
  const runs = theoryRuns(map, 101).map((run) =>
    run.map(([time, perS]) => [(time - START) / HOUR, perS]),
  )
  expect(runs).toEqual(
    [
      [0.5, 1.5, 2.5],
      [10.1, 10.5, 10.9],
    ].map((run) => run.map((hours) => [hours, 1e4])),
  )
})
