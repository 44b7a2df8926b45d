import { computed, onUnmounted, shallowRef, type ComputedRef, type Ref } from 'vue'
import { clamp } from '../../../src-shared/numerics/grid'

/** ECharts takes a shorter movement for a click. */
const LEAST_DRAG_PX = 5

interface DragZoom {
  /** CSS for the part dragged over so far. */
  readonly selection: ComputedRef<{ left: string; width: string } | null>
  readonly begin: (event: PointerEvent) => void
}

/** A drag across an element gives its two ends, as fractions of the width. Escape gives it up. */
export function useDragZoom(
  frame: Readonly<Ref<HTMLElement | null>>,
  finish: (one: number, other: number) => void,
): DragZoom {
  const ends = shallowRef<readonly [number, number] | null>(null)
  let listening: AbortController | undefined

  function stop(): void {
    listening?.abort()
    ends.value = null
  }

  function begin({ button, target, clientX, clientY }: PointerEvent): void {
    const box = frame.value?.getBoundingClientRect()
    if (!box || button !== 0 || !(target instanceof HTMLCanvasElement)) return
    if (clientX < box.left || clientX > box.right || clientY < box.top || clientY > box.bottom)
      return
    stop()
    const { signal } = (listening = new AbortController())
    const across = (x: number): number => clamp((x - box.left) / box.width, 0, 1)
    const move = (event: PointerEvent): void => {
      const isDrag = Math.abs(event.clientX - clientX) >= LEAST_DRAG_PX
      ends.value = isDrag ? [across(clientX), across(event.clientX)] : null
    }
    const release = (): void => {
      if (ends.value) finish(...ends.value)
      stop()
    }
    window.addEventListener('pointermove', move, { signal })
    window.addEventListener('pointerup', release, { signal })
    window.addEventListener('pointercancel', stop, { signal })
    window.addEventListener('keydown', ({ key }) => key === 'Escape' && stop(), { signal })
  }

  const selection = computed(() => {
    if (!ends.value) return null
    const [one, other] = ends.value
    return { left: `${100 * Math.min(one, other)}%`, width: `${100 * Math.abs(other - one)}%` }
  })
  onUnmounted(stop)
  return { selection, begin }
}
