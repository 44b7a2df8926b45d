import { expect, it } from 'vitest'
import {
  columnSpan,
  levelAt,
  paintPicture,
  pooledLevels,
  withMode,
} from '../../../src-shared/charts/ionogram-raster'
import { aboveNoise, levelScale } from '../../../src-shared/charts/ionogram-levels'
import { ordinateFor, panned, wholeView, zoomed } from '../../../src-shared/charts/ionogram-view'
import { seededRandom } from '../../../src-shared/numerics/random'

const NONE = -Infinity
const small = {
  frequenciesMHz: Float64Array.of(1, 2, 4),
  delays: { firstMs: 1, stepMs: 1, count: 2 },
  planes: [
    { mode: 'O', levels: Float32Array.of(10, NaN, 20, 30, NaN, 40) },
    { mode: 'X', levels: Float32Array.of(NaN, NaN, 25, 5, NaN, NaN) },
  ],
}
const viewOf = (width, height, [min, max], [low, high]) => ({
  width,
  height,
  frequenciesMHz: { min, max },
  delayMsAt: (up) => low + up * (high - low),
})

it('gives uneven columns their widths, with the greatest delay on top', () => {
  const pooled = pooledLevels(withMode(small, 'O'), viewOf(9, 2, [0.5, 5], [0.5, 2.5]))
  expect([...pooled.slice(0, 9)]).toEqual([NONE, NONE, 30, 30, 30, 40, 40, 40, 40])
  expect([...pooled.slice(9)]).toEqual([10, 10, 20, 20, 20, NONE, NONE, NONE, NONE])
})

it('leaves a band that was not sounded blank', () => {
  expect(columnSpan(Float64Array.of(1, 2, 9, 10), 1)).toEqual({ min: 1.5, max: 2.5 })
})

it('opens no gap between frequencies that were shifted a little', () => {
  const shifted = Float64Array.of(100, 150, 220, 230, 320, 330, 400, 450)
  expect(columnSpan(shifted, 3)).toEqual({ min: 225, max: 275 })
})

it('takes the noise off each column, and leaves the record as it is', () => {
  const levels = Float32Array.of(10, 40, 10, 70, 70, 73)
  const { planes } = aboveNoise({ delays: { count: 3 }, planes: [{ mode: null, levels }] })
  expect([[...planes[0].levels], levels[1]]).toEqual([[0, 30, 0, 0, 0, 3], 40])
})

it('keeps a lone strong cell in its place at any size', () => {
  const random = seededRandom(4)
  const whole = (from, to) => Math.floor(random.uniform(from, to))
  const frequenciesMHz = Float64Array.from({ length: 200 }, (_, column) => column + 0.5)
  for (let trial = 0; trial < 100; trial++) {
    const [column, bin, width, height] = [
      whole(0, 200),
      whole(0, 300),
      whole(5, 200),
      whole(5, 300),
    ]
    const levels = new Float32Array(200 * 300)
    levels[column * 300 + bin] = 50
    const picture = {
      frequenciesMHz,
      delays: { firstMs: 0.5, stepMs: 1, count: 300 },
      planes: [{ mode: null, levels }],
    }
    const at = pooledLevels(picture, viewOf(width, height, [0, 200], [0, 300])).indexOf(50)
    expect(at).toBeGreaterThanOrEqual(0)
    expect(Math.abs((at % width) + 0.5 - ((column + 0.5) / 200) * width)).toBeLessThanOrEqual(1)
    expect(
      Math.abs(Math.floor(at / width) + 0.5 - (1 - (bin + 0.5) / 300) * height),
    ).toBeLessThanOrEqual(1)
  }
})

it('paints Viridis, and nothing where nothing was detected', () => {
  const { pixels } = paintPicture(small, viewOf(1, 2, [3.5, 4.5], [0.5, 2.5]), { min: 0, max: 40 })
  expect([...pixels]).toEqual([0xfd, 0xe7, 0x25, 255, 0, 0, 0, 0])
})

it('fades the foot of the scale, where the noise lies, and leaves the rest opaque', () => {
  const opacityFrom = (min: number) =>
    paintPicture(small, viewOf(1, 2, [3.5, 4.5], [0.5, 2.5]), { min, max: min + 40 }).pixels[3]
  // The cell holds 40 dB.
  expect([45, 40, 35, 30, 20].map(opacityFrom)).toEqual([31, 31, 87, 255, 255])
})

it('reads the stronger plane, and no level outside the picture', () => {
  const places = [
    [2, 1],
    [2, 2],
    [1, 2],
    [9, 2],
    [1, 3],
  ]
  expect(places.map(([mhz, ms]) => levelAt(small, mhz, ms))).toEqual([25, 30, null, null, null])
  expect(levelScale(small)).toEqual({ min: 5, max: 40 })
  expect(levelScale({ planes: [{ levels: Float32Array.of(NaN) }] })).toBeNull()
})

it('begins at the ground where the first delays are shorter than the path', () => {
  const { y } = wholeView([], small, ordinateFor([], 300))
  expect(y.min).toBe(0)
  expect(y.max).toBeCloseTo(343.4, 1)
})

it('zooms about the pointer, and stays inside the picture', () => {
  const whole = { x: { min: 0, max: 10 }, y: { min: 0, max: 800 } }
  const view = zoomed(whole, whole, { x: 2, y: 400 }, 0.5)
  expect(view).toEqual({ x: { min: 1, max: 6 }, y: { min: 200, max: 600 } })
  expect(panned(view, whole, { x: -5, y: 50 })).toEqual({
    x: { min: 0, max: 5 },
    y: { min: 250, max: 650 },
  })
  expect(zoomed(view, whole, { x: 2, y: 400 }, 3)).toBeNull()
})
