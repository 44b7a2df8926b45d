import type { Locator } from 'playwright-core'
import { rgbOf } from '../../src-shared/charts/colour-scale'

/** A chart's legend lies above this, and its axis labels outside the other margins. */
const MARGINS_PX = { top: 46, bottom: 39, left: 58, right: 84 }

/** How many pixels of a chart panel's canvas, below its legend, have this colour. */
export const pixelsOf = (panel: Locator, colour: string) =>
  panel.locator('canvas').evaluate(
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
export const plotPlace = (panel: Locator, across: number, up: number) =>
  panel.locator('canvas').evaluate(
    (canvas: HTMLCanvasElement, { across, up, top, bottom, left, right }) => {
      const box = canvas.getBoundingClientRect()
      const x = left + across * (box.width - left - right)
      const y = box.height - bottom - up * (box.height - top - bottom)
      const rgb = canvas.getContext('2d')!.getImageData(x, y, 1, 1).data.slice(0, 3)
      return { x: box.x + x, y: box.y + y, coloured: Math.max(...rgb) - Math.min(...rgb) > 40 }
    },
    { across, up, ...MARGINS_PX },
  )
