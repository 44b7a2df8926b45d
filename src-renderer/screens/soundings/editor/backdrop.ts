import { computed, type Ref } from 'vue'
import type { Backdrop } from '../../../../src-shared/charts/ionogram'
import { levelScale, paintPicture } from '../../../../src-shared/charts/ionogram-raster'
import { spanOf } from '../../../../src-shared/charts/ionogram-view'
import { canvasOf } from '../../../parts/chart-surface'
import { useSoundings } from '../../../stores/soundings'
import { useViewport } from './viewport'

/** The open ionogram's bitmap. It is painted for each view and size, not for each move of a point. */
export function useBackdrop(): Readonly<Ref<Backdrop | undefined>> {
  const soundings = useSoundings()
  const viewport = useViewport()
  // Of all planes, so that O and X can be compared.
  const scale = computed(() => soundings.ionogram && levelScale(soundings.ionogram))
  let painted: { picture: object; key: string; canvas: HTMLCanvasElement } | undefined

  return computed(() => {
    const [{ picture, view, ordinate }, scaleDb] = [viewport, scale.value]
    if (!picture || !scaleDb) return undefined
    const delayMsAt = (up: number): number => ordinate.delayMsAt(view.y.min + up * spanOf(view.y))

    const paint = (...size: [number, number]): HTMLCanvasElement => {
      const [width, height] = size.map((length) => Math.round(length * devicePixelRatio))
      const key = [width, height, view.x.min, view.x.max, delayMsAt(0), delayMsAt(1)].join()
      if (painted?.picture !== picture || painted.key !== key) {
        const shown = { width, height, frequenciesMHz: view.x, delayMsAt }
        painted = { picture, key, canvas: canvasOf(paintPicture(picture, shown, scaleDb)) }
      }
      return painted.canvas
    }
    return { paint, scaleDb }
  })
}
