import { computed, type Ref } from 'vue'
import type { Backdrop } from '../../../../src-shared/charts/ionogram'
import { levelScale } from '../../../../src-shared/charts/ionogram-levels'
import { paintPicture } from '../../../../src-shared/charts/ionogram-raster'
import { spanOf } from '../../../../src-shared/charts/ionogram-view'
import { canvasOf } from '../../../parts/chart-surface'
import type { useViewport } from './viewport'

type Shown = Pick<
  ReturnType<typeof useViewport>,
  'picture' | 'coloured' | 'view' | 'ordinate' | 'noisy' | 'noiseRemoved'
>

/** An ionogram's bitmap. It is painted for each view and size, not for each move of a point. */
export function useBackdrop(viewport: Shown): Readonly<Ref<Backdrop | undefined>> {
  // Of all planes, so that O and X can be compared.
  const scale = computed(() => viewport.coloured && levelScale(viewport.coloured))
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
    return { paint, scaleDb, picture, aboveNoise: viewport.noisy && viewport.noiseRemoved }
  })
}
