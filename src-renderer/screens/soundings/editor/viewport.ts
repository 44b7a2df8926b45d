import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { aboveNoise, holdsNoise } from '../../../../src-shared/charts/ionogram-levels'
import { withMode } from '../../../../src-shared/charts/ionogram-raster'
import { ordinateFor, wholeView, type View } from '../../../../src-shared/charts/ionogram-view'
import type { Mode } from '../../../../src-shared/model/sounding'
import { usePaths } from '../../../stores/paths'
import { useSoundings } from '../../../stores/soundings'
import { delayOffsetMsOf } from '../sounding-charts'
import { useEdits } from './edits'

/** What part of the ionogram is shown, and how. All of it outlasts a step to another sounding. */
export const useViewport = defineStore('ionogram-viewport', () => {
  const soundings = useSoundings()
  const paths = usePaths()
  const edits = useEdits()

  /** In the axes' own units; null shows everything. */
  const zoom = shallowRef<View | null>(null)
  const plane = ref<Mode | null>(null)
  const tracesHidden = ref(false)
  const noiseRemoved = ref(true)

  const noisy = computed(() => !!soundings.ionogram && holdsNoise(soundings.ionogram))
  /** All planes, with the levels that colour them. */
  const coloured = computed(() =>
    soundings.ionogram && noisy.value && noiseRemoved.value
      ? aboveNoise(soundings.ionogram)
      : soundings.ionogram,
  )
  const picture = computed(() => coloured.value && withMode(coloured.value, plane.value))
  const points = computed(() => [...(soundings.detail?.originalPoints ?? []), ...edits.points])
  const offsetMs = computed(() => delayOffsetMsOf(soundings.detail, paths.current))
  const ordinate = computed(() =>
    ordinateFor(points.value, soundings.detail?.distanceKm ?? null, offsetMs.value),
  )
  const whole = computed(() => wholeView(points.value, soundings.ionogram, ordinate.value))
  const view = computed(() => zoom.value ?? whole.value)

  // Limits in km mean nothing on an axis in ms, and those of one path little on another.
  let zoomedOn = ''
  watch(
    () => soundings.detail && `${soundings.detail.pathId} ${ordinate.value.byHeight}`,
    (shown) => {
      if (shown && shown !== zoomedOn) zoom.value = null
      zoomedOn = shown ?? zoomedOn
    },
    { immediate: true },
  )

  return {
    zoom,
    plane,
    tracesHidden,
    noiseRemoved,
    noisy,
    coloured,
    picture,
    ordinate,
    whole,
    view,
  }
})
