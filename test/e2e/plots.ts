import type { Locator } from 'playwright-core'
import { expect } from 'vitest'
import { rgbOf } from '../../src-shared/charts/colour-scale'

/** A chart's legend lies above this, and its axis labels outside the other margins. */
const MARGINS_PX = { top: 46, bottom: 39, left: 58, right: 84 }

/** A chart follows a change of its panel's size only within the next frame. */
async function drawnCanvas(panel: Locator) {
  await panel
    .page()
    .evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))))
  return panel.locator('canvas')
}

/** How many pixels of a chart panel's canvas, below its legend, have this colour. */
export const pixelsOf = async (panel: Locator, colour: string) =>
  (await drawnCanvas(panel)).evaluate(
    (canvas: HTMLCanvasElement, [wanted, top]) => {
      const { data } = canvas.getContext('2d')!.getImageData(0, top, canvas.width, canvas.height)
      let count = 0
      for (let offset = 0; offset < data.length; offset += 4) {
        if (wanted.every((value, channel) => Math.abs(data[offset + channel] - value) < 12)) count++
      }
      return count
    },
    [rgbOf(colour), MARGINS_PX.top] as const,
  )

/** A place on a chart with a colour bar, by fractions from the plot's lower left corner. */
export const plotPlace = async (panel: Locator, across: number, up: number) =>
  (await drawnCanvas(panel)).evaluate(
    (canvas: HTMLCanvasElement, { across, up, top, bottom, left, right }) => {
      const box = canvas.getBoundingClientRect()
      const x = left + across * (box.width - left - right)
      const y = box.height - bottom - up * (box.height - top - bottom)
      const rgb = canvas.getContext('2d')!.getImageData(x, y, 1, 1).data.slice(0, 3)
      return { x: box.x + x, y: box.y + y, coloured: Math.max(...rgb) - Math.min(...rgb) > 40 }
    },
    { across, up, ...MARGINS_PX },
  )

/** A raw ionogram's picture comes after its sounding, and moves the plot's edge for a colour bar. */
export const pictureIsShown = (panel: Locator) =>
  expect
    .poll(async () => {
      await panel.locator('[data-test=ionogram-plot]').hover()
      // Only a picture adds a level to the frequency, height and delay.
      return (await panel.locator('[data-test=read-out]').innerText()).split(' · ')
    })
    .toHaveLength(4)
