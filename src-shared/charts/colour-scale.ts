import { clamp } from '../numerics/grid'

export type Rgb = readonly [number, number, number]

/** Viridis (van der Walt and Smith, CC0) at nine even steps. */
export const VIRIDIS = [
  '#440154',
  '#472d7b',
  '#3b528b',
  '#2c728e',
  '#21918c',
  '#28ae80',
  '#5ec962',
  '#addc30',
  '#fde725',
] as const

export function rgbOf(hex: string): Rgb {
  const value = Number.parseInt(hex.slice(1), 16)
  return [value >> 16, (value >> 8) & 255, value & 255]
}

/** Blue below the middle and orange above it. The middle is cream, since white is no data. */
export const DIVERGING = ['#1f5fa8', '#74add1', '#f3ecd0', '#f1a340', '#a85200'] as const

const LEVELS = 256

/** Fractions beyond 0 to 1 take the colour of the nearer end. */
export function colourScale(stops: readonly string[]): (fraction: number) => Rgb {
  const table = Array.from({ length: LEVELS }, (_, level): Rgb => {
    const position = (level / (LEVELS - 1)) * (stops.length - 1)
    const index = Math.min(Math.floor(position), stops.length - 2)
    const [from, to] = [rgbOf(stops[index]), rgbOf(stops[index + 1])]
    const mix = (channel: number): number =>
      Math.round(from[channel] + (to[channel] - from[channel]) * (position - index))
    return [mix(0), mix(1), mix(2)]
  })
  return (fraction) => table[Math.round(clamp(fraction, 0, 1) * (LEVELS - 1))]
}

export const viridis = colourScale(VIRIDIS)

const FADED_SHARE = 0.25
const LEAST_OPACITY = 0.12

/** An ionogram's weakest levels fade into the background: on white, dark noise would drown the traces. */
export const levelOpacity = (fraction: number): number =>
  LEAST_OPACITY + (1 - LEAST_OPACITY) * clamp(fraction / FADED_SHARE, 0, 1) ** 2
